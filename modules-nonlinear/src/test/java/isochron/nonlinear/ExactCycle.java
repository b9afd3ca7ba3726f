package isochron.nonlinear;

import static java.lang.Math.abs;
import static java.lang.Math.atan;
import static java.lang.Math.exp;
import static java.lang.Math.pow;
import static java.lang.Math.sqrt;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import isochron.testing.Measure;
import isochron.testing.Spectrum;
import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.DoubleStream;
import org.jtransforms.fft.DoubleFFT_1D;

/** A limit cycle as {@link ReferenceSolver} finds it, from equations that are written out here a second time. */
public final class ExactCycle {
    private static final int SAMPLES = 4_096;
    private static final double STEP = 0.004;
    private static final double SETTLING_TIME = 300;

    private final double period;
    private final double[] harmonics = new double[SAMPLES / 2];

    private ExactCycle(ReferenceSolver.Field field, int heard, double... start) {
        ReferenceSolver solver = new ReferenceSolver(field, start);
        solver.advance(SETTLING_TIME, STEP);
        toNextPeak(solver, field);
        period = toNextPeak(solver, field);
        double[] wave = new double[SAMPLES];
        for (int i = 0; i < SAMPLES; i++) {
            wave[i] = solver.advance(period / SAMPLES, STEP / 4)[heard];
        }
        double halfSpan = (DoubleStream.of(wave).max().orElseThrow()
                        - DoubleStream.of(wave).min().orElseThrow())
                / 2;
        new DoubleFFT_1D(SAMPLES).realForward(wave);
        for (int k = 1; k < harmonics.length; k++) {
            harmonics[k] = 2 * Math.hypot(wave[2 * k], wave[2 * k + 1]) / (SAMPLES * halfSpan);
        }
    }

    /** The cycle of a built-in system, at inputs such as {@code gamma=1 v0=0.2}. */
    public static ExactCycle of(String system, String inputs) {
        Map<String, Double> given = new HashMap<>();
        for (String assignment : inputs.split(" ", -1)) {
            String[] sides = assignment.split("=", -1);
            given.put(sides[0], Double.parseDouble(sides[1]));
        }
        double mu = given.getOrDefault("mu", Double.NaN);
        double a = given.getOrDefault("a", Double.NaN);
        double b = given.getOrDefault("b", Double.NaN);
        double gamma = given.getOrDefault("gamma", Double.NaN);
        double k = given.getOrDefault("k", 1.0);
        return switch (system) {
            case "van-der-pol" -> spring((x, v) -> mu * (1 - x * x) * v - x, 0, 2, 0);
            case "lienard" -> spring((x, v) -> mu * (1 + x - x * x) * v - (exp(x) - 1), 0, 1, 0);
            case "hopf" -> spring((x, v) -> gamma * v - v * v * v - k * x, 1, 0, sqrt(4 * gamma / 3));
            case "hopf-self-tuned" ->
                spring(
                        (x, v) -> gamma * v - v * v * v - k * x * (1 + 0.16 * sqrt(k) * x * x),
                        1,
                        0,
                        sqrt(4 * gamma / 3));
            case "bow" -> {
                double v0 = given.get("v0");
                double epsilon = given.get("epsilon");
                yield spring((x, v) -> -gamma * atan((v - v0) / epsilon) * exp(-2 * abs(v - v0)) - k * x, 1, 0, v0);
            }
            case "cycle-fold" -> {
                double sigma = given.get("sigma");
                yield spring((x, v) -> -gamma * v * (1 - v * v + sigma * pow(v * v, 2)) - k * x, 1, 0, 1 / sqrt(sigma));
            }
            case "homoclinic" -> {
                double delta = given.get("delta");
                yield spring((x, v) -> -delta * x * v + x * x - x * x * x - x * x * v - mu, 1, -0.5, 0);
            }
            case "brusselator" ->
                new ExactCycle(
                        (t, s) -> new double[] {a - (b + 1) * s[0] + s[0] * s[0] * s[1], s[0] * (b - s[0] * s[1])},
                        0,
                        1,
                        1);
            case "selkov" ->
                new ExactCycle(
                        (t, s) -> new double[] {-s[0] + (a + s[0] * s[0]) * s[1], b - (a + s[0] * s[0]) * s[1]},
                        0,
                        1,
                        1);
            default -> throw new IllegalArgumentException(system);
        };
    }

    public double period() {
        return period;
    }

    /** The amplitude of a harmonic when the cycle spans -1..1. */
    public double harmonic(int number) {
        return harmonics[number];
    }

    /** Checks the harmonics below 16 kHz and within 50 dB of the first, to 0.5 dB. */
    public void assertHarmonicsOf(Spectrum spectrum, double hz) {
        double fundamental = spectrum.peakHz(hz);
        for (int k = 1; k * hz < 16_000; k++) {
            if (Measure.decibels(harmonics[k] / harmonics[1]) > -50) {
                assertThat(Measure.decibels(spectrum.amplitude(k * fundamental) / harmonics[k]))
                        .as("dB off at harmonic %d of %s Hz", k, hz)
                        .isCloseTo(0, within(0.5));
            }
        }
    }

    private static ExactCycle spring(DoubleBinaryOperator acceleration, int heard, double x, double v) {
        return new ExactCycle((t, s) -> new double[] {s[1], acceleration.applyAsDouble(s[0], s[1])}, heard, x, v);
    }

    /** Moves to where the first state peaks, between two steps, and gives the time that it took. */
    private static double toNextPeak(ReferenceSolver solver, ReferenceSolver.Field field) {
        double time = STEP;
        double slope = field.at(0, solver.advance(STEP, STEP))[0];
        double before;
        do {
            before = slope;
            slope = field.at(0, solver.advance(STEP, STEP))[0];
            time += STEP;
        } while (!(before > 0 && slope <= 0));
        double back = -STEP * slope / (slope - before);
        solver.advance(back, STEP);
        return time + back;
    }
}
