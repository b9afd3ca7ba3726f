package isochron.benchmarks;

import isochron.api.Settings;
import isochron.engine.patch.Patch;
import isochron.flow.Flow;
import isochron.nonlinear.cycles.Weingartner;

/** The two oscillators that are timed, with the parameter that is set or modulated. */
enum TimedOscillator {
    VAN_DER_POL("van-der-pol", "van der Pol (mu = 5)", Weingartner.VAN_DER_POL, "mu", 5, 2),
    /** Its {@code b} is at the top of its range, so it is modulated downward only. */
    BRUSSELATOR("brusselator", "Brusselator (2.2, 8)", Weingartner.BRUSSELATOR, "b", 8, 0.5);

    static final double HERTZ = 220;
    static final double DEVIATION_HERTZ = 50;
    /** The Brusselator's other parameter. */
    static final double A = 2.2;

    final String rowName;
    final String title;

    @SuppressWarnings("ImmutableEnumChecker") // A Flow is immutable, but for a cache.
    final Flow flow;

    final String parameter;
    final double value;
    final double depth;

    TimedOscillator(String rowName, String title, Flow flow, String parameter, double value, double depth) {
        this.rowName = rowName;
        this.title = title;
        this.flow = flow;
        this.parameter = parameter;
        this.value = value;
        this.depth = depth;
    }

    double[] parameters() {
        return this == VAN_DER_POL ? new double[] {value} : new double[] {A, value};
    }

    /** The middle of the parameter's swing. */
    double modulatedValue() {
        return this == VAN_DER_POL ? value : value - depth;
    }

    /** So many voices of the module {@code osc}, out of step, into the speakers. */
    Patch patch(int voices) {
        Patch base = Patch.EMPTY
                .add("players", RandomGates.TYPE)
                .configure("players.voices", voices)
                .add("out", "core.output");
        return with(base, "osc", voices);
    }

    /** Adds the oscillator to a patch that has {@code players} and {@code out}. */
    Patch with(Patch patch, String id, int voices) {
        return patch.add(id, flow.spec(Settings.NONE).type())
                .set(id + ".freq", HERTZ)
                .set(id + "." + parameter, value)
                .connect("players.gate", id + ".reset")
                .connect(id + ".out", "out.left", 0.5 / voices);
    }

    Patch modulatedPatch(int voices) {
        return patch(voices)
                .set("osc." + parameter, modulatedValue())
                .connect("players.vibrato", "osc." + parameter, depth)
                .connect("players.vibrato", "osc.freq", DEVIATION_HERTZ);
    }
}
