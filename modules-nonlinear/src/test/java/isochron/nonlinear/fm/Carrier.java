package isochron.nonlinear.fm;

import static java.lang.Math.PI;
import static java.lang.Math.cos;
import static java.lang.Math.sin;

import isochron.nonlinear.NonlinearFixture;
import isochron.nonlinear.ReferenceSolver;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.function.DoubleUnaryOperator;

/** A flow to be modulated, and its exact cycle as {@link ReferenceSolver} finds it from equations that are written a second time. */
@SuppressWarnings("ImmutableEnumChecker") // The wave is only read.
enum Carrier {
    VAN_DER_POL("van-der-pol", "", (t, s) -> new double[] {s[1], (1 - s[0] * s[0]) * s[1] - s[0]}),
    BRUSSELATOR("brusselator", "", (t, s) ->
            new double[] {2.2 - 9 * s[0] + s[0] * s[0] * s[1], s[0] * (8 - s[0] * s[1])}),
    TYPED("equation", "x' = v\nv' = 2*(v - v^3) - x\nstart x = 1\nout x", (t, s) ->
            new double[] {s[1], 2 * (s[1] - s[1] * s[1] * s[1]) - s[0]});

    private static final int POINTS = 8_192;
    private static final double STEP = 0.002;

    private final String type;
    private final String system;
    /** One period of {@code ac}, from where it rises through zero. */
    private final double[] wave = new double[POINTS];

    Carrier(String type, String system, ReferenceSolver.Field field) {
        this.type = type;
        this.system = system;
        ReferenceSolver solver = new ReferenceSolver(field, 1, 1);
        double level = solver.advance(150, STEP)[0];
        riseThrough(solver, level);
        double period = riseThrough(solver, level);
        Arrays.setAll(wave, i -> solver.advance(period / POINTS, STEP)[0]);
        DoubleSummaryStatistics values = Arrays.stream(wave).summaryStatistics();
        riseThrough(solver, values.getAverage());
        Arrays.setAll(
                wave,
                i -> (solver.advance(i == 0 ? 0 : period / POINTS, STEP)[0] - values.getAverage())
                        * 2
                        / (values.getMax() - values.getMin()));
    }

    NonlinearFixture fixture() {
        NonlinearFixture fixture = NonlinearFixture.of(type).configure("through-zero", true);
        return system.isEmpty() ? fixture : fixture.configure("system", system);
    }

    /**
     * Under a sine, by {@code pm} or by {@code freq}. Either way the phase is {@code hz * t + index * sin(2 pi modulatorHz t)
     * / 2 pi}, since a sample of {@code pm} holds at the end of its frame, and one of {@code freq} in the middle.
     */
    NonlinearFixture modulated(String input, double hz, double modulatorHz, DoubleUnaryOperator index) {
        double frame = 1. / NonlinearFixture.RATE;
        double w = 2 * PI * modulatorHz;
        return input.equals("pm")
                ? fixture().set("freq", hz).drive("pm", t -> index.applyAsDouble(t) / (2 * PI) * sin(w * (t + frame)))
                : fixture().drive("freq", t -> hz + index.applyAsDouble(t) * modulatorHz * cos(w * (t + frame / 2)));
    }

    /** The exact {@code ac} at a phase in cycles. */
    double at(double phase) {
        double place = (phase - Math.floor(phase)) * POINTS;
        int i = (int) place;
        return wave[i % POINTS] + (place - i) * (wave[(i + 1) % POINTS] - wave[i % POINTS]);
    }

    /** The real and imaginary part of the exact cycle's Fourier coefficient. */
    double[] coefficient(int harmonic) {
        double[] sum = new double[2];
        for (int i = 0; i < POINTS; i += 2) {
            sum[0] += wave[i] * cos(2 * PI * harmonic * i / POINTS) * 2 / POINTS;
            sum[1] -= wave[i] * sin(2 * PI * harmonic * i / POINTS) * 2 / POINTS;
        }
        return sum;
    }

    /** Moves to where the first state next rises through a level, and gives the time that it took. */
    private static double riseThrough(ReferenceSolver solver, double level) {
        double time = STEP;
        double value = solver.advance(STEP, STEP)[0];
        double before;
        do {
            before = value;
            value = solver.advance(STEP, STEP)[0];
            time += STEP;
        } while (!(before < level && value >= level));
        double back = -STEP * (value - level) / (value - before);
        solver.advance(back, STEP);
        return time + back;
    }
}
