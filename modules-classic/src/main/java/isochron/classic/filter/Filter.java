package isochron.classic.filter;

import isochron.api.Category;
import isochron.api.Display;
import isochron.api.Input;
import isochron.api.ModuleSpec;
import isochron.api.ModuleType;
import isochron.api.Output;
import isochron.api.Point;
import isochron.api.Processor;
import isochron.api.Settings;
import isochron.api.Setup;
import isochron.api.Sleep;
import isochron.api.dsp.Signals;
import isochron.classic.dsp.Graphs;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** A two-pole state-variable filter with trapezoidal integrators, which stays stable however fast it is swept. */
public final class Filter implements ModuleType {
    static final Input IN = Input.audio("in").help("The sound to filter");
    static final Input CUTOFF = Input.knob("cutoff", 20, 20_000)
            .startingAt(1000)
            .exponential()
            .limitedTo(0, 100_000)
            .unit("Hz")
            .help("The corner frequency at pitch 0");
    static final Input PITCH = Input.pitch("pitch").help("Octaves above cutoff: for envelopes and key tracking");
    static final Input RESONANCE = Input.knob("resonance", 0, 1).help("From flat (Q = 0.71) to ringing (Q = 25)");
    static final Output LOW = Output.audio("low").help("What lies below the cutoff, falling 12 dB an octave");
    static final Output BAND = Output.audio("band").help("What lies round the cutoff, at its own level");
    static final Output HIGH = Output.audio("high").help("What lies above the cutoff, falling 12 dB an octave");

    /** A resonance with a longer time constant would be heard to build up after a sleep, so its voice stays awake. */
    static final double MAX_SETTLING_SECONDS = 0.005;

    @Override
    public ModuleSpec spec(Settings settings) {
        return ModuleSpec.named("classic.filter", "Filter")
                .in(Category.FILTERS)
                .describedAs("A clean two-pole filter with low-pass, band-pass and high-pass outputs at once.")
                .withEquations("""
                        s = j f / (cutoff * 2^pitch)
                        k = 1.414 - 1.374 * resonance
                        low = in / (s^2 + k s + 1)
                        band = k s * low
                        high = s^2 * low""")
                .tagged("vcf", "svf", "state variable", "lowpass", "bandpass", "highpass")
                .sleeping(Sleep.WHEN_UNHEARD)
                .with(
                        IN,
                        CUTOFF,
                        PITCH,
                        RESONANCE,
                        LOW,
                        BAND,
                        HIGH,
                        new Display.Curve("response of the low-pass output", Filter::lowPassResponse))
                .bypass(IN, LOW)
                .bypass(IN, BAND)
                .bypass(IN, HIGH);
    }

    @Override
    public Processor create(Setup setup) {
        return new FilterBank(setup);
    }

    /** A frequency as a multiple of the cutoff. */
    static double relative(double hz, ToDoubleFunction<Input> knobs) {
        return hz / Signals.hertz((float) knobs.applyAsDouble(CUTOFF), (float) knobs.applyAsDouble(PITCH));
    }

    private static List<Point> lowPassResponse(ToDoubleFunction<Input> knobs) {
        double damping = Coefficients.dampingAt((float) knobs.applyAsDouble(RESONANCE));
        return Graphs.response(hz -> {
            double w = relative(hz, knobs);
            return 1 / Math.hypot(1 - w * w, damping * w);
        });
    }
}
