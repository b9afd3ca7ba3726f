package isochron.dynamics.kernel;

import isochron.dynamics.cycle.SettledCycle;
import java.util.Arrays;
import java.util.stream.IntStream;

/** How much noise the errors of steps make in what is heard of a cycle. Powers are fractions of that of the sound. */
final class HeardNoise {
    private static final double AUDIBLE_HZ = 16_000;

    /** Jitter that is slower than this widens a harmonic, and is not heard as noise beside it. */
    private static final double LINE_WIDTH_HZ = 4;

    private final SettledCycle cycle;
    /** The cycle, sampled four times as fast as its highest audible harmonic. */
    private final double[] heard;

    private final double hz;
    private final double mean;
    private final double power;

    HeardNoise(SettledCycle cycle, double hz) {
        this.cycle = cycle;
        this.hz = hz;
        int count = 4 * (int) Math.max(4, AUDIBLE_HZ / hz);
        heard = IntStream.range(0, count)
                .mapToDouble(i -> at((double) i / count))
                .toArray();
        mean = Arrays.stream(heard).sum() / count;
        power = Arrays.stream(heard)
                                .map(value -> (value - mean) * (value - mean))
                                .sum()
                        / count
                + Double.MIN_NORMAL;
    }

    /**
     * Of periods that vary by this variance. They make the phase a random walk, whose spectrum falls as 1/f^2, and each
     * harmonic has that times its number squared.
     */
    double ofJitter(double variance) {
        double slopes = 0;
        for (int i = 0; i < heard.length; i++) {
            slopes += Math.pow((heard[(i + 1) % heard.length] - heard[i]) * heard.length / (2 * Math.PI), 2);
        }
        return 2 * variance * hz * (slopes / heard.length / power) / LINE_WIDTH_HZ;
    }

    /**
     * Of steps that each take this fraction of a sample, and read what is heard at four points. Steps follow the state, and
     * so do not shorten for a formula that is much sharper, such as {@code tanh(20*x)}.
     */
    double ofReadings(double length, double sampleRate) {
        double step = length * hz / sampleRate;
        double angle = 2 * Math.PI * AUDIBLE_HZ / hz;
        double squares = 0;
        for (int i = 0; i < heard.length; i++) {
            double from = (double) i / heard.length;
            double halves = reading(from, 0, step / 2, angle) + reading(from, step / 2, step / 2, angle);
            squares += Math.pow(reading(from, 0, step, angle) - halves / 2, 2);
        }
        return squares / heard.length * length / power;
    }

    /** Gauss's mean over a stretch after a phase, of the sound times a sine at the top of the band. */
    private double reading(double phase, double after, double width, double angle) {
        double sum = 0;
        for (int point = 0; point < Moments.PLACES.size(); point++) {
            double offset = after + width * (1 + Moments.PLACES.get(point)) / 2;
            sum += Moments.weight(point) * (at((phase + offset) % 1) - mean) * StrictMath.cos(angle * offset);
        }
        return sum;
    }

    private double at(double phase) {
        return cycle.heard(cycle.pieceAt(phase), phase);
    }
}
