package isochron.benchmarks.editor;

import isochron.engine.patch.Patch;
import java.io.IOException;
import java.util.Map;

/** The patch of 200 modules and 400 cables: 33 layers of six modules between one keyboard and one output. */
public final class LargePatch {
    private static final int LAYERS = 33;
    private static final int SPARE_CABLES = 4;

    private LargePatch() {}

    /** Has a {@link EditorBenchmark} open it, in a user folder of its own, and gives its timings by name. */
    public static Map<String, Elapsed> measure() throws IOException, InterruptedException {
        return EditorProcess.measure(EditorBenchmark.class, patch());
    }

    /** It has no places, so opening it includes laying it out. */
    static Patch patch() {
        Patch patch = Patch.EMPTY
                .add("keys", "core.midi-in")
                .configure("keys.voices", 1)
                .add("out", "core.output");
        for (int n = 0; n < LAYERS; n++) {
            patch = patch.add("osc" + n, "classic.oscillator")
                    .add("cycle" + n, "nonlinear.van-der-pol")
                    .add("env" + n, "classic.adsr")
                    .add("lfo" + n, "classic.lfo")
                    .add("filter" + n, "classic.filter")
                    .add("amp" + n, "classic.vca")
                    .set("amp" + n + ".level", 0)
                    .connect("keys.pitch", "osc" + n + ".pitch")
                    .connect("keys.pitch", "cycle" + n + ".pitch")
                    .connect("keys.gate", "env" + n + ".gate")
                    .connect("env" + n + ".out", "filter" + n + ".cutoff", 2000)
                    .connect("env" + n + ".out", "amp" + n + ".level")
                    .connect("env" + n + ".out", "lfo" + n + ".depth", -0.5)
                    .connect("lfo" + n + ".out", "osc" + n + ".width", 0.2)
                    .connect("lfo" + n + ".out", "cycle" + n + ".mu", 0.5)
                    .connect("osc" + n + ".out", "cycle" + n + ".freq", 100)
                    .connect("cycle" + n + ".out", "filter" + n + ".in")
                    .connect("filter" + n + ".low", "amp" + n + ".in")
                    .connect("amp" + n + ".out", "out.left", 0.02);
        }
        for (int n = 0; n < SPARE_CABLES; n++) {
            patch = patch.connect("keys.mod", "filter" + n + ".resonance", 0.5);
        }
        return patch;
    }
}
