package isochron.app.daw;

import static isochron.app.daw.Instrument.LIVE_BLOCK;
import static isochron.app.daw.Instrument.RATE;
import static isochron.app.daw.Instrument.SINE;
import static isochron.app.daw.Instrument.awaitTone;
import static isochron.app.daw.Instrument.hz;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import isochron.engine.file.PatchFile;
import isochron.engine.patch.Patch;
import isochron.testing.Await;
import isochron.testing.Lv2Host;
import isochron.testing.Lv2Host.Instance;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What is edited in the engine reaches the host's parameters and its stored state. */
@Tag("long")
class InstrumentEditTest {
    @TempDir
    private Path folder;

    @BeforeAll
    static void build() throws IOException, InterruptedException {
        Instrument.build();
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aTurnOutlastsEarlierAutomationWhetherOrNotTheHostHearsOfIt(boolean hostHears) throws IOException {
        Map<String, String> environment = new HashMap<>(hostHears ? Map.of() : Map.of("TEST_HOST_KEEPS_PORTS", "1"));
        Path launcher = Instrument.writeLauncher(folder, Instrument.exec(ScriptedEditor.class));
        environment.put("ISOCHRON_LAUNCHER", launcher.toString());
        try (Lv2Host host = new Lv2Host(folder, environment)) {
            Instance instance = Instrument.add(host, SINE);
            instance.set("control1", 1);
            instance.midi(0, 0x90, 60, 100);
            awaitTone(host, instance, 800);
            assertThat(instance.stateChanges()).isZero();

            Patch edited = SINE.set("osc.freq", 400).withAbout(SINE.about().withName("Größe \"2\""));
            PatchFile.write(edited, folder.resolve(ScriptedEditor.FILE));
            awaitTone(host, instance, 400);
            Await.until("it is stored", () -> instance.save().contains("Größe"));
            host.liveUnrecorded(LIVE_BLOCK, 4 * LIVE_BLOCK);
            assertThat(instance.get("control1")).isEqualTo(hostHears ? 0.5 : 1);
            assertThat(instance.stateChanges()).isOne();

            Instance reopened = host.add(Lv2Host.ISOCHRON, RATE);
            reopened.restore(instance.save());
            reopened.midi(0, 0x90, 60, 100);
            host.bounce(256, RATE / 2);
            assertThat(hz(reopened.takeSound()[0])).isCloseTo(400, within(0.02));

            instance.set("control1", 0);
            instance.midi(0, 0x90, 60, 100);
            awaitTone(host, instance, 200);
        }
    }
}
