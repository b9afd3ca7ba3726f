package isochron.benchmarks;

import isochron.dynamics.calibration.Attractor;
import isochron.dynamics.calibration.Calibrator;

/**
 * One voice by the method of Weingartner's section 4.1.2: 24 midpoint steps a sample, with every second state put through
 * an eighth-order Butterworth low-pass. It is given every advantage that the method allows: no engine, the equations
 * written into the loop, and the table look-ups hoisted out of it even while a parameter moves.
 */
final class PaperMethod implements Load {
    private static final int OVERSAMPLING = 12;
    private static final int STEPS_PER_TAP = 2;
    private static final int SECTIONS = 4;
    private static final double CUTOFF_HZ = 20_000;
    private static final int FRAMES = 4096;

    final float[] out = new float[FRAMES];
    private final TimedOscillator oscillator;
    private final float[] vibrato;
    private final double stepPerHertz;
    private final double middle;
    private final double centre;
    private final double gain;
    /** For each section: its gain, its two feedback coefficients and its two states. */
    private final double[][] sections = new double[SECTIONS][];

    private double x;
    private double y;

    PaperMethod(TimedOscillator oscillator, boolean isModulated) {
        this.oscillator = oscillator;
        vibrato = isModulated ? RandomGates.vibrato(FRAMES) : new float[FRAMES];
        middle = isModulated ? oscillator.modulatedValue() : oscillator.value;
        Attractor cycle = new Calibrator(oscillator.flow.equations()).attractor(oscillator.parameters());
        stepPerHertz = cycle.period() / (PatchLoad.RATE * OVERSAMPLING * STEPS_PER_TAP);
        centre = (cycle.max() + cycle.min()) / 2;
        gain = 2 / (cycle.max() - cycle.min());
        x = cycle.state(0, 0);
        y = cycle.state(1, 0);
        double k = Math.tan(Math.PI * CUTOFF_HZ / (PatchLoad.RATE * OVERSAMPLING));
        for (int i = 0; i < SECTIONS; i++) {
            double damping = 2 * Math.cos(Math.PI * (2 * i + 1) / (4 * SECTIONS));
            double scale = 1 / (1 + k * (k + damping));
            sections[i] = new double[] {k * k * scale, 2 * (k * k - 1) * scale, (1 + k * (k - damping)) * scale, 0, 0};
        }
    }

    @Override
    public long run() {
        for (int i = 0; i < FRAMES; i++) {
            double h = stepPerHertz * (TimedOscillator.HERTZ + TimedOscillator.DEVIATION_HERTZ * vibrato[i]);
            double parameter = middle + oscillator.depth * vibrato[i];
            double filtered =
                    oscillator == TimedOscillator.VAN_DER_POL ? vanDerPol(h, parameter) : brusselator(h, parameter);
            out[i] = (float) ((filtered - centre) * gain);
        }
        return FRAMES;
    }

    private double vanDerPol(double h, double mu) {
        double filtered = 0;
        double u = x;
        double v = y;
        for (int tap = 0; tap < OVERSAMPLING; tap++) {
            for (int step = 0; step < STEPS_PER_TAP; step++) {
                double midU = u + h / 2 * v;
                double midV = v + h / 2 * (mu * (1 - u * u) * v - u);
                u += h * midV;
                v += h * (mu * (1 - midU * midU) * midV - midU);
            }
            filtered = lowPass(u);
        }
        x = u;
        y = v;
        return filtered;
    }

    private double brusselator(double h, double b) {
        double filtered = 0;
        double u = x;
        double v = y;
        for (int tap = 0; tap < OVERSAMPLING; tap++) {
            for (int step = 0; step < STEPS_PER_TAP; step++) {
                double midU = u + h / 2 * (TimedOscillator.A - (b + 1) * u + u * u * v);
                double midV = v + h / 2 * u * (b - u * v);
                u += h * (TimedOscillator.A - (b + 1) * midU + midU * midU * midV);
                v += h * midU * (b - midU * midV);
            }
            filtered = lowPass(u);
        }
        x = u;
        y = v;
        return filtered;
    }

    private double lowPass(double in) {
        double signal = in;
        for (int i = 0; i < SECTIONS; i++) {
            double[] section = sections[i];
            double scaled = section[0] * signal;
            signal = scaled + section[3];
            section[3] = 2 * scaled + section[4] - section[1] * signal;
            section[4] = scaled - section[2] * signal;
        }
        return signal;
    }
}
