package isochron.nonlinear.stepping;

import isochron.api.Setting;
import isochron.api.Setup;
import isochron.api.dsp.Kaiser;

/**
 * The rate at which a system steps, and the filter that brings its steps to the sample rate. One serves all voices.
 * Immutable.
 */
public final class StepClock {
    /** The setting that every map has. */
    public static final Setting.Decimal SETTING = Setting.decimal("clock", 100, 192_000)
            .startingAt(44_100)
            .help("Steps a second. The map is resampled, so that it sounds the same at any sample rate");

    /** Zero crossings on each side of the sinc. The delay is as many samples of the slower rate. */
    private static final int LOBES = 16;

    /** With 16 lobes, this leaves images and aliases 80 dB down. */
    private static final double KAISER_BETA = 8;

    /** As a fraction of the slower rate. At 44.1 kHz the filter is flat to 17 kHz and closed from 24.1 kHz. */
    private static final double CUTOFF = 0.467;

    /** Tabulated times between two steps. A line between them is good to -90 dB. */
    private static final int FRACTIONS = 128;

    private final double hz;
    private final double stepsPerFrame;
    private final float[][] weights;

    private StepClock(double hz, double sampleRate) {
        this.hz = hz;
        this.stepsPerFrame = hz / sampleRate;
        double stretch = Math.max(1, stepsPerFrame);
        int reach = (int) Math.ceil(LOBES * stretch);
        boolean whole = stepsPerFrame == Math.rint(stepsPerFrame);
        this.weights = new float[whole ? 1 : FRACTIONS + 1][];
        for (int row = 0; row < weights.length; row++) {
            weights[row] = sinc(reach, CUTOFF / stretch, (double) row / FRACTIONS);
        }
    }

    /** The clock that {@link #SETTING} asks for. */
    public static StepClock ofMap(Setup setup) {
        return new StepClock(setup.get(SETTING), setup.sampleRate());
    }

    /** A whole number of steps to each sample. */
    public static StepClock oversampling(int factor, Setup setup) {
        return new StepClock(factor * setup.sampleRate(), setup.sampleRate());
    }

    double hz() {
        return hz;
    }

    double stepsPerFrame() {
        return stepsPerFrame;
    }

    /** The steps that {@link #resample} reads. */
    int taps() {
        return weights[0].length;
    }

    /**
     * The signal at the time of a frame.
     *
     * @param history from {@code newest} on, ever older steps
     * @param age the time since the newest step, 0..1 of a step
     */
    float resample(float[] history, int newest, double age) {
        int row = (int) (age * FRACTIONS);
        float between = (float) (age * FRACTIONS - row);
        float value = dot(weights[row], history, newest);
        return between == 0 ? value : value + between * (dot(weights[row + 1], history, newest) - value);
    }

    private static float dot(float[] weights, float[] history, int from) {
        // Two sums, because each addition must wait for the one before it.
        float even = 0;
        float odd = 0;
        for (int i = 0; i < weights.length; i += 2) {
            even += weights[i] * history[from + i];
            odd += weights[i + 1] * history[from + i + 1];
        }
        return even + odd;
    }

    private static float[] sinc(int reach, double cutoff, double age) {
        float[] row = new float[2 * reach];
        double sum = 0;
        for (int i = 0; i < row.length; i++) {
            double steps = i + age - reach;
            double angle = 2 * Math.PI * cutoff * steps;
            row[i] = (float) ((angle == 0 ? 1 : Math.sin(angle) / angle) * Kaiser.window(steps / reach, KAISER_BETA));
            sum += row[i];
        }
        for (int i = 0; i < row.length; i++) {
            row[i] = (float) (row[i] / sum);
        }
        return row;
    }
}
