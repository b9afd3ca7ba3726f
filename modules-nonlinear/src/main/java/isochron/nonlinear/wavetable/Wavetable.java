package isochron.nonlinear.wavetable;

/**
 * One period of a waveform, without its mean, at every bandwidth. Level n holds the harmonics up to 2^(n/4), as the
 * coefficients of a cubic B-spline. Immutable.
 */
public final class Wavetable {
    static final int LEVELS_PER_OCTAVE = 4;

    /** The top level has 724 harmonics, which reach 20 kHz from the lowest A of a piano. */
    static final int LEVELS = 39;

    /** With 11 points to the top harmonic's period, the spline's image of it is 80 dB below it. */
    private static final int POINTS_PER_HARMONIC = 11;

    private static final int MIN_POINTS = 256;

    /** Harmonics above the 370th are weak enough to do with fewer points. */
    private static final int MAX_POINTS = 4096;

    /** -130 dB. Levels that would add only harmonics below this share one table. */
    private static final double NEGLIGIBLE = 3e-7;

    private final double mean;
    private final float[][] levels = new float[LEVELS][];

    /** Takes one period at equal steps. Their number is a power of two, from 2048 up. */
    public Wavetable(double[] period) {
        double[] cosines = period.clone();
        double[] sines = new double[period.length];
        Fourier.transform(cosines, sines);
        mean = cosines[0] / period.length;
        int highest = harmonics(LEVELS - 1);
        while (highest > 1 && 2 * Math.hypot(cosines[highest], sines[highest]) < NEGLIGIBLE * period.length) {
            highest--;
        }
        int built = 0;
        for (int level = 0; level < LEVELS; level++) {
            int count = Math.min(highest, harmonics(level));
            levels[level] = count == built ? levels[level - 1] : spline(cosines, sines, count);
            built = count;
        }
    }

    /** The mean over the period. */
    public double mean() {
        return mean;
    }

    /** The waveform less its mean, where the playhead is and with the harmonics that it allows. */
    public float at(Playhead head) {
        int level = head.level();
        if (level < 0) {
            return 0;
        }
        float[] upper = levels[level];
        float value = read(upper, head.position());
        if (level == 0) {
            return head.blend() * value;
        }
        float[] lower = levels[level - 1];
        return lower == upper ? value : value + (1 - head.blend()) * (read(lower, head.position()) - value);
    }

    /** A table has one point of overlap before its period and three after it. */
    private static float read(float[] table, double position) {
        double place = position * (table.length - 4);
        int i = (int) place;
        float t = (float) (place - i);
        float a = table[i];
        float b = table[i + 1];
        float c = table[i + 2];
        float d = table[i + 3];
        return (a + 4 * b + c) + t * (3 * (c - a) + t * (3 * (a + c - 2 * b) + t * (d - a + 3 * (b - c))));
    }

    private static int harmonics(int level) {
        return (int) Math.pow(2, (double) level / LEVELS_PER_OCTAVE);
    }

    private static float[] spline(double[] cosines, double[] sines, int count) {
        int size = Math.max(MIN_POINTS, Math.min(MAX_POINTS, 2 * Integer.highestOneBit(POINTS_PER_HARMONIC * count)));
        double[] real = new double[size];
        double[] imaginary = new double[size];
        for (int k = 1; k <= count; k++) {
            // The spline dulls a harmonic by sinc^4, and read() leaves out its division by 6.
            double angle = Math.PI * k / size;
            double gain = 2.0 / cosines.length * Math.pow(angle / Math.sin(angle), 4) / 6;
            real[k] = gain * cosines[k];
            imaginary[k] = -gain * sines[k];
        }
        Fourier.transform(real, imaginary);
        float[] table = new float[size + 4];
        for (int i = 0; i < table.length; i++) {
            table[i] = (float) real[(i - 1) & (size - 1)];
        }
        return table;
    }
}
