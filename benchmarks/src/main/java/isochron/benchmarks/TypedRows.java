package isochron.benchmarks;

import isochron.engine.catalog.Catalog;
import isochron.engine.circuit.Circuit;
import isochron.engine.patch.Patch;
import isochron.engine.schedule.Synth;
import isochron.engine.schedule.Timing;
import java.io.IOException;
import java.util.List;
import java.util.Locale;

/** The rows of the Equation module. */
final class TypedRows {
    private static final int VOICES = 64;

    /** Pure Data's cost for a voice does not depend on their number, and 64 would take minutes. */
    private static final int PURE_DATA_VOICES = 4;

    /** Van der Pol's period at mu = 5. */
    private static final double PERIOD = 11.612231;

    private static final int EDITS = 9;

    /** Van der Pol as a user might paste it, so that it shares no compiled code with the built-in one. */
    private static final String TEXT = """
            param μ = 5 in 0..10
            dx/dt = y
            dy/dt = μ·(1 − x²)·y − x + force
            start x = 1
            """;

    private static final int CHORD_VOICES = 16;

    private static final String IZHIKEVICH = """
            v' = 0.04*v^2 + 5*v + 150 - u + force
            u' = 0.02*(0.2*v - u)
            when v >= 30: v = -65, u = u + 8
            start v = -65, u = -13
            """;

    private static final String MACKEY_GLASS = """
            x' = 0.2*delay(x, 17)/(1 + delay(x, 17)^10) - 0.1*x + force
            start x = 1.2
            """;

    private static final String HODGKIN_HUXLEY = """
            let am = 0.1*(V + 40)/(1 - exp(-(V + 40)/10))
            let an = 0.01*(V + 55)/(1 - exp(-(V + 55)/10))
            V' = 10 - 120*m^3*h*(V - 50) - 36*n^4*(V + 77) - 0.3*(V + 54.387) + force
            m' = am*(1 - m) - 4*exp(-(V + 65)/18)*m
            h' = 0.07*exp(-(V + 65)/20)*(1 - h) - h/(1 + exp(-(V + 35)/10))
            n' = an*(1 - n) - 0.125*exp(-(V + 65)/80)*n
            start V = -65, m = 0.05, h = 0.6, n = 0.32
            """;

    /** A digit in place of the question mark makes a new text of this, as of the next. */
    private static final String FITZHUGH_NAGUMO = """
            param i = 0.5 in 0.35..1.4
            v' = v - v^3/3 - w + i
            w' = 0.08?*(v + 0.7 - 0.8*w)
            """;

    private static final String OREGONATOR = """
            x' = 77.27*(y - x*y + x - 8.375e-6*x*x)
            y' = (-y - x*y + z)/77.27
            z' = 0.161?*(x - z)
            start x = 1, y = 1, z = 1
            out log(x)
            """;

    private TypedRows() {}

    static List<Row> all() {
        return List.of(
                new Row("typed-64", "a typed van der Pol, 64 voices", TypedRows::besideBuiltIn),
                new Row("hodgkin-huxley-16", "16 voices at 220 Hz", () -> shareOfCore(HODGKIN_HUXLEY)),
                new Row(
                        "oregonator-16",
                        "the same, playing the settled cycle",
                        () -> shareOfCore(OREGONATOR.replace("?", ""))),
                new Row("izhikevich-16", "16 voices at 220 Hz, with events", () -> shareOfCore(IZHIKEVICH)),
                new Row("mackey-glass-16", "16 voices at 220 Hz, with a delay", () -> shareOfCore(MACKEY_GLASS)),
                new Row("typed-fexpr", "the same", TypedRows::besidePureData),
                new Row(
                        "typed-edit",
                        "from a changed text to its first tuned block: the slowest of nine",
                        () -> edit(FITZHUGH_NAGUMO)),
                new Row("stiff-edit", "the same for the Oregonator", () -> edit(OREGONATOR)));
    }

    private static Load typed() {
        return typed(TEXT, VOICES, TimedOscillator.HERTZ);
    }

    private static Result shareOfCore(String text) {
        double nanos = InterleavedTimer.nanosPerUnit(typed(text, CHORD_VOICES, 220))[0];
        return Result.under(nanos * CHORD_VOICES * PatchLoad.RATE / 1e7, "% of a core", 25);
    }

    private static Load typed(String text, int voices, double hz) {
        Patch patch = TimedOscillator.VAN_DER_POL
                .patch(voices)
                .remove("osc")
                .add("osc", "nonlinear.equation")
                .configure("osc.system", text)
                .set("osc.freq", hz)
                .connect("players.gate", "osc.reset")
                .connect("osc.out", "out.left", 0.5 / voices);
        return new PatchLoad(patch, voices);
    }

    private static Result besideBuiltIn() {
        double[] nanos = InterleavedTimer.nanosPerUnit(
                typed(), new PatchLoad(TimedOscillator.VAN_DER_POL.patch(VOICES), VOICES));
        return Result.within(nanos[0], "the built-in one", nanos[1], 1.1);
    }

    private static Result besidePureData() throws IOException, InterruptedException {
        double peer =
                ExternalSynth.nanosPerVoiceSample(ExternalSynth.pureData(TypedRows::fexprPatch), PURE_DATA_VOICES);
        return Result.beside(InterleavedTimer.nanosPerUnit(typed())[0], "Pure Data's `fexpr~`, one Euler step", peer);
    }

    /** A small constant force takes the place of a start. */
    static String fexprPatch(int seconds) {
        StringBuilder patch = new StringBuilder(String.format(Locale.ROOT, """
                #N canvas 0 0 400 300 12;
                #X obj 0 0 loadbang;
                #X msg 0 0 \\; pd dsp 1;
                #X obj 0 0 delay %d;
                #X msg 0 0 \\; pd quit;
                #X obj 0 0 dac~;
                #X connect 0 0 1 0;
                #X connect 0 0 2 0;
                #X connect 2 0 3 0;
                """, 1000 * seconds));
        int firstVoiceBox = 5;
        for (int voice = 0; voice < PURE_DATA_VOICES; voice++) {
            patch.append(String.format(
                    Locale.ROOT, """
                    #X obj 0 0 fexpr~ $y1+%1$.6f*$y2 \\; $y2+%1$.6f*(5*(1-$y1*$y1)*$y2-$y1+0.001);
                    #X connect %2$d 0 4 0;
                    """, PERIOD * TimedOscillator.HERTZ / PatchLoad.RATE, firstVoiceBox + voice));
        }
        return patch.toString();
    }

    /** A live module is calibrated as it is made, so its first block is in tune. Each text is new to the process. */
    private static Result edit(String template) {
        Catalog catalog = Catalog.builtIn();
        Patch patch = Patch.EMPTY
                .add("osc", "nonlinear.equation")
                .add("out", "core.output")
                .connect("osc.ac", "out.left");
        float[] block = new float[Timing.DEFAULT_BLOCK_FRAMES];
        long slowest = 0;
        try (Synth synth = new Synth(Timing.live(PatchLoad.RATE))) {
            for (int edit = 1; edit <= EDITS; edit++) {
                String text = template.replace("?", Integer.toString(edit));
                long start = System.nanoTime();
                synth.load(Circuit.of(patch.configure("osc.system", text), catalog));
                synth.process(block, block, block.length);
                slowest = Math.max(slowest, System.nanoTime() - start);
            }
        }
        return Result.under(slowest / 1e6, "ms", 1000);
    }
}
