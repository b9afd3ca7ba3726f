package isochron.benchmarks;

import isochron.engine.patch.Patch;
import java.util.ArrayList;
import java.util.List;

/** The rows of the nonlinear oscillators. Costs are for one sample of one voice. */
final class OscillatorRows {
    private static final int MANY = 64;
    private static final int FEW = 8;

    private static final String PAPER = "the paper's method";

    private OscillatorRows() {}

    static List<Row> all() {
        List<Row> rows = new ArrayList<>();
        for (Subject subject : Subject.values()) {
            rows.add(new Row(
                    subject.rowName + "-64",
                    subject.title + ", 64 voices at 220 Hz",
                    () -> besidePaper(subject, MANY, false, 20)));
            rows.add(new Row(
                    subject.rowName + "-modulated",
                    "the same, with `" + subject.parameter + "` and `freq` modulated at audio rate",
                    () -> besidePaper(subject, MANY, true, 12)));
            rows.add(new Row(
                    subject.rowName + "-one", "one voice, unmodulated", () -> besidePaper(subject, 1, false, 3)));
        }
        rows.add(new Row("typed", "a typed van der Pol, 64 voices", OscillatorRows::typed));
        rows.add(new Row("feedback", "two van der Pols that force each other, 8 voices", OscillatorRows::feedback));
        rows.add(new Row("stiff", "Brusselator (1, 8), 8 voices near 4186 Hz", OscillatorRows::stiff));
        return rows;
    }

    private static Figure besidePaper(Subject subject, int voices, boolean isModulated, double aim) {
        Patch patch = isModulated ? subject.modulatedPatch(voices) : subject.patch(voices);
        double[] nanos = Race.nanosPerUnit(new PatchLoad(patch, voices), new PaperMethod(subject, isModulated));
        return Figure.faster(nanos[0], PAPER, nanos[1], aim);
    }

    /** Van der Pol as a user might type it, so that it shares no compiled code with the built-in one. */
    static Patch typedPatch() {
        return Subject.VAN_DER_POL
                .patch(MANY)
                .remove("osc")
                .add("osc", "nonlinear.equation")
                .configure(
                        "osc.system", "param μ = 5 in 0..10\ndx/dt = y\ndy/dt = μ·(1 − x²)·y − x + force\nstart x = 1")
                .set("osc.freq", Subject.HERTZ)
                .connect("players.gate", "osc.reset")
                .connect("osc.out", "out.left", 0.5 / MANY);
    }

    private static Figure typed() {
        double[] nanos = Race.nanosPerUnit(
                new PatchLoad(typedPatch(), MANY), new PatchLoad(Subject.VAN_DER_POL.patch(MANY), MANY));
        return Figure.within(nanos[0], "the built-in one", nanos[1], 1.1);
    }

    private static Figure feedback() {
        Patch open = Subject.VAN_DER_POL
                .with(Subject.VAN_DER_POL.patch(FEW), "other", FEW)
                .set("osc.mu", 1)
                .set("other.mu", 1)
                .set("other.freq", 222)
                .connect("osc.y", "other.force", 0.3);
        Patch closed = open.connect("other.y", "osc.force", 0.3);
        double[] nanos = Race.nanosPerUnit(new PatchLoad(closed, FEW), new PatchLoad(open, FEW));
        return Figure.within(nanos[0], "without the loop", nanos[1], 3);
    }

    private static Figure stiff() {
        Patch patch = Subject.BRUSSELATOR.patch(FEW).set("osc.a", 1).set("osc.freq", 4186);
        return shareOfCore(new PatchLoad(patch, FEW), 50);
    }

    private static Figure shareOfCore(PatchLoad load, double aimPercent) {
        return Figure.under(load.percentOfCore(Race.nanosPerUnit(load)[0]), "% of a core", aimPercent);
    }
}
