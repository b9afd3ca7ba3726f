package isochron.benchmarks;

import isochron.app.library.Library;
import isochron.dynamics.kernel.Vectors;
import isochron.engine.patch.Patch;
import isochron.testing.Measure;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The rows of the nonlinear oscillators. Costs are for one sample of one voice. */
final class OscillatorRows {
    static final int MANY = 64;

    private static final int FEW = 8;

    private static final int CHORD = 16;
    private static final int C2 = 36;
    private static final int C6 = 84;
    private static final int MAX_WARMING_RUNS = 5000;
    private static final String PAPER = "the paper's method";

    private OscillatorRows() {}

    static List<Row> all() {
        List<Row> rows = new ArrayList<>();
        for (TimedOscillator oscillator : TimedOscillator.values()) {
            rows.add(new Row(
                    oscillator.rowName + "-64",
                    oscillator.title + ", 64 voices at 220 Hz",
                    () -> besidePaper(oscillator, MANY, false, 20)));
            rows.add(new Row(
                    oscillator.rowName + "-modulated",
                    "the same, with `" + oscillator.parameter + "` and `freq` modulated at audio rate",
                    () -> besidePaper(oscillator, MANY, true, 16)));
            rows.add(new Row(
                    oscillator.rowName + "-one", "one voice, unmodulated", () -> besidePaper(oscillator, 1, false, 5)));
        }
        rows.add(new Row(
                "bare-loop", TimedOscillator.VAN_DER_POL.title + ", 64 voices at 220 Hz", OscillatorRows::bareLoop));
        rows.add(new Row("narrow-avx2", "the same with AVX2", () -> narrow("-XX:UseAVX=2", 8, 22)));
        rows.add(new Row("narrow-four", "the same at four lanes", () -> narrow("-XX:MaxVectorSize=16", 4, 12)));
        rows.add(new Row("feedback", "two van der Pols that force each other, 8 voices", OscillatorRows::feedback));
        rows.add(new Row("fm-freq", "van der Pol (mu = 5), 64 voices under FM at index 5", () -> deepFm("freq")));
        rows.add(new Row("fm-pm", "the same, by `pm`", () -> deepFm("pm")));
        rows.add(new Row("fm-vibrato", "the same under a vibrato through `freq`", OscillatorRows::vibrato));
        rows.add(new Row("stiff", "Brusselator (1, 8), 8 voices near 4186 Hz", OscillatorRows::stiff));
        rows.add(new Row("supersaw", "16 voices of `supersaw-brusselator`, C2 to C6", OscillatorRows::supersaw));
        return rows;
    }

    /** The cost of Isochron, and that of the paper's method. */
    static double[] nanosBesidePaper(TimedOscillator oscillator, int voices, boolean isModulated) {
        Patch patch = isModulated ? oscillator.modulatedPatch(voices) : oscillator.patch(voices);
        return InterleavedTimer.nanosPerUnit(new PatchLoad(patch, voices), new PaperMethod(oscillator, isModulated));
    }

    private static Result besidePaper(TimedOscillator oscillator, int voices, boolean isModulated, double aim) {
        double[] nanos = nanosBesidePaper(oscillator, voices, isModulated);
        return Result.faster(nanos[0], PAPER, nanos[1], aim);
    }

    private static Result narrow(String option, int lanes, double aim) throws IOException, InterruptedException {
        double[] nanos = NarrowVectors.nanos(option, lanes);
        return Result.faster(nanos[0], PAPER, nanos[1], aim);
    }

    private static Result bareLoop() {
        if (Vectors.lanes() == 1) {
            throw new IllegalStateException("it needs jdk.incubator.vector");
        }
        Load bare = new BareLoop();
        // It runs slowly, and allocates, until the JIT has compiled it.
        Measure.allocatedBytesOnceWarm(MAX_WARMING_RUNS, bare::run);
        double[] nanos =
                InterleavedTimer.nanosPerUnit(new PatchLoad(TimedOscillator.VAN_DER_POL.patch(MANY), MANY), bare);
        return Result.within(nanos[0], "a bare vector loop", nanos[1], 1.4);
    }

    private static Result supersaw() throws IOException {
        Patch patch = Library.read("supersaw-brusselator").patch().configure("keys.voices", CHORD);
        int[] notes = IntStream.range(0, CHORD)
                .map(i -> C2 + (C6 - C2) * i / (CHORD - 1))
                .toArray();
        return shareOfCore(new PatchLoad(patch, CHORD).holding(notes), 25);
    }

    private static Result feedback() {
        Patch open = TimedOscillator.VAN_DER_POL
                .with(TimedOscillator.VAN_DER_POL.patch(FEW), "other", FEW)
                .set("osc.mu", 1)
                .set("other.mu", 1)
                .set("other.freq", 222)
                .connect("osc.y", "other.force", 0.3);
        Patch closed = open.connect("other.y", "osc.force", 0.3);
        double[] nanos = InterleavedTimer.nanosPerUnit(new PatchLoad(closed, FEW), new PatchLoad(open, FEW));
        return Result.within(nanos[0], "without the loop", nanos[1], 3);
    }

    private static Result deepFm(String input) {
        double modulatorHz = (double) PatchLoad.RATE / RandomGates.VIBRATO_FRAMES;
        double gainPerIndex = input.equals("pm") ? 1 / (2 * Math.PI) : modulatorHz;
        Patch patch = TimedOscillator.VAN_DER_POL.patch(MANY).configure("osc.through-zero", true);
        double[] nanos = InterleavedTimer.nanosPerUnit(
                new PatchLoad(patch.connect("players.vibrato", "osc." + input, 5 * gainPerIndex), MANY),
                new PatchLoad(patch.connect("players.vibrato", "osc." + input, 0.5 * gainPerIndex), MANY));
        return Result.within(nanos[0], "index 0.5", nanos[1], 2.5);
    }

    /** The source is fast for a vibrato, so it is shallow: it changes the frequency as fast as a semitone at 25 Hz would. */
    private static Result vibrato() {
        Patch patch = TimedOscillator.VAN_DER_POL.patch(MANY).connect("players.vibrato", "osc.freq", 1.7);
        double[] nanos = InterleavedTimer.nanosPerUnit(
                new PatchLoad(patch.configure("osc.through-zero", true), MANY), new PatchLoad(patch, MANY));
        return Result.within(nanos[0], "without `through-zero`", nanos[1], 1.5);
    }

    private static Result stiff() {
        Patch patch = TimedOscillator.BRUSSELATOR.patch(FEW).set("osc.a", 1).set("osc.freq", 4186);
        return shareOfCore(new PatchLoad(patch, FEW), 50);
    }

    private static Result shareOfCore(PatchLoad load, double aimPercent) {
        return Result.under(load.percentOfCore(InterleavedTimer.nanosPerUnit(load)[0]), "% of a core", aimPercent);
    }
}
