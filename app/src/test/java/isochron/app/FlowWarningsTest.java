package isochron.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A flow that is silent or out of tune is told of by {@code check} and by {@code render}. */
class FlowWarningsTest {
    /** Lorenz's system with a fourth variable that is far too fast for steps, and no cycle to play in their place. */
    private static final String STIFF_CHAOS =
            "x' = 10*(y - x); y' = x*(28 - z) - y; z' = x*y - 8/3*z; w' = 30000*(z - w); start x = 1, z = 20; out w";

    @TempDir
    Path folder;

    private Path patch(String system, String settings, String cables) throws IOException {
        return Files.writeString(folder.resolve("flow.isochron"), """
                {"format": 1, "modules": [
                  {"id": "keys", "type": "core.midi-in", "settings": {"voices": 1}},
                  {"id": "osc", "type": "nonlinear.equation", "inputs": {"freq": 2000}, "settings": {"system": "%s"%s}},
                  {"id": "out", "type": "core.output"}],
                 "cables": [{"from": "osc.ac", "to": "out.left", "gain": 0.2}%s]}
                """.formatted(system, settings, cables));
    }

    private Outcome render(Path patch) {
        return Outcome.of("render", patch, "--seconds", "0.6", "-o", folder.resolve("flow.wav"))
                .succeeded();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "x' = y; y' = -x - y; start x = 1 | Comes to rest, and so is silent",
                "x' = y; y' = y/10 - x; start x = 1 | Escapes",
                STIFF_CHAOS + " | cents flat"
            })
    void checkAndRenderWarn(String system, String warning) throws IOException {
        Path patch = patch(system, "", "");
        Outcome checked = Outcome.of("check", patch).succeeded();
        assertThat(checked.out()).contains("with warnings");
        assertThat(checked.err()).contains("line 3", "osc", warning);
        assertThat(render(patch).err()).contains("osc", warning);
    }

    /** The period is 2 pi / sqrt(a^2 - 1): 3.63 at first, and 444 here. */
    @Test
    void aPeriodThatIsTooLongToFollowIsToldOf() throws IOException {
        Path patch = patch("param a = 2 in 0..3; angle p; p' = a + sin(p); out cos(p)", "", "");
        Files.writeString(patch, Files.readString(patch).replace("\"freq\": 2000", "\"a\": 1.0001"));
        assertThat(render(patch).err()).contains("cents flat", "period is too long");
    }

    @Test
    void aRenderTellsOfANoteThatWasFlatThoughItEndsOnOneThatIsNot() throws IOException {
        Path patch = patch(STIFF_CHAOS, "", ", {\"from\": \"keys.gate\", \"to\": \"osc.freq\", \"gain\": 2000}");
        Files.writeString(patch, Files.readString(patch).replace("\"freq\": 2000", "\"freq\": 10"));
        assertThat(render(patch).err()).contains("cents flat");
    }

    @Test
    void aStruckResonatorAStiffCycleAndAnUntunedOneAreNoFault() throws IOException {
        String struck = ", {\"from\": \"keys.gate\", \"to\": \"osc.reset\"}";
        assertThat(Outcome.of("check", patch("x' = y; y' = -x - y; start x = 1", "", struck))
                        .err())
                .isEmpty();
        assertThat(Outcome.of("check", patch("x' = y; y' = 1000*(1 - x^2)*y - x", "", ""))
                        .err())
                .isEmpty();
        assertThat(Outcome.of("check", patch("x' = y; y' = 5*(1 - x^2)*y - x", ", \"tuned\": false", ""))
                        .err())
                .isEmpty();
        assertThat(Outcome.of("check", "resonator-marimba").err()).isEmpty();
    }
}
