package isochron.app.daw;

import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import isochron.engine.file.PatchFile;
import isochron.engine.midi.Score;
import isochron.engine.patch.PanelControl;
import isochron.engine.patch.Patch;
import isochron.engine.patch.PortRef;
import isochron.testing.Await;
import isochron.testing.ChildJvm;
import isochron.testing.Lv2Host;
import isochron.testing.Lv2Host.Instance;
import isochron.testing.Measure;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.List;

/** What the tests of the native instrument share. */
final class Instrument {
    static final int RATE = 48_000;

    /** Long enough to be in time on a loaded machine. */
    static final int LIVE_BLOCK = 4096;

    /** A sine for each key. Its first control is the pitch of middle C, from 200 to 800 Hz on an exponential taper. */
    static final Patch SINE = Patch.EMPTY
            .add("keys", "core.midi-in")
            .add("osc", "classic.operator")
            .add("amp", "classic.vca")
            .add("out", "core.output")
            .set("osc.freq", 300)
            .set("amp.level", 0)
            .connect("keys.pitch", "osc.pitch")
            .connect("keys.gate", "amp.level")
            .connect("osc.out", "amp.in")
            .connect("amp.out", "out.left", 0.25)
            .withPanel(List.of(new PanelControl("Tune", PortRef.parse("osc.freq")).withTravel(200.0, 800.0)));

    private Instrument() {}

    static void build() throws IOException, InterruptedException {
        assumeTrue(Lv2Host.canBeBuilt(), "DPF or lilv is not installed");
        Lv2Host.build();
    }

    /** The line of a shell that runs a class of the tests with the script's arguments. */
    static String exec(Class<?> main) {
        return ChildJvm.command(List.of(), main).stream()
                .map(word -> "'" + word.replace("'", "'\\''") + "'")
                .collect(joining(" ", "exec ", " \"$@\""));
    }

    static Path writeLauncher(Path folder, String script) throws IOException {
        Path draft = Files.writeString(folder.resolve("launcher.new"), "#!/bin/sh\n" + script + "\n");
        Files.setPosixFilePermissions(draft, PosixFilePermissions.fromString("rwx------"));
        Files.deleteIfExists(folder.resolve("launcher"));
        return Files.move(draft, folder.resolve("launcher"));
    }

    static Instance add(Lv2Host host, Patch patch) {
        Instance instance = host.add(Lv2Host.ISOCHRON, RATE);
        instance.restore(stateOf(patch));
        return instance;
    }

    static String stateOf(Patch patch) {
        return Lv2Host.stateOf("isochron-state 1\npatch\n" + PatchFile.toText(patch));
    }

    static void play(Instance instance, Score score, int rate) {
        for (int i = 0; i < score.size(); i++) {
            instance.midi(Math.round(score.seconds(i) * rate), score.status(i), score.data1(i), score.data2(i));
        }
    }

    static void awaitEngine(Lv2Host host, Instance instance, int state) {
        Await.until("the engine is in state " + state, () -> {
            host.liveUnrecorded(LIVE_BLOCK, LIVE_BLOCK);
            return instance.get("engine") == state;
        });
    }

    /** Plays live until a block is in time and has a tone of that frequency, to within a cent. */
    static void awaitTone(Lv2Host host, Instance instance, double hz) {
        Await.until("it plays " + hz + " Hz", () -> Math.abs(Measure.cents(hz(liveBlock(host, instance)), hz)) < 1);
    }

    static void awaitSilence(Lv2Host host, Instance instance) {
        Await.until("it is silent, and in time", () -> {
            double late = instance.get("late");
            return Measure.peak(liveBlock(host, instance)) < 1e-4 && instance.get("late") == late;
        });
    }

    /** The frequency of the second half of a sine; NaN for silence. */
    static double hz(float[] sine) {
        double[] crossings = Measure.risingCrossings(Arrays.copyOfRange(sine, sine.length / 2, sine.length), 0);
        return crossings.length < 3 || Measure.peak(sine) < 0.01
                ? Double.NaN
                : RATE * (crossings.length - 1) / (crossings[crossings.length - 1] - crossings[0]);
    }

    private static float[] liveBlock(Lv2Host host, Instance instance) {
        instance.takeSound();
        host.live(LIVE_BLOCK, LIVE_BLOCK);
        return instance.takeSound()[0];
    }
}
