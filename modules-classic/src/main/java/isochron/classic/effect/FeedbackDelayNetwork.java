package isochron.classic.effect;

import isochron.api.dsp.Signals;
import java.util.Arrays;

/**
 * The tail of a reverb: a feedback delay network. The matrix loses nothing, and each line loses in proportion to its
 * length (Jot's rule), so every mode dies at the same rate and none rings out.
 */
final class FeedbackDelayNetwork {
    private static final int LINES = 16;

    /** The shortest and the longest line at full size. */
    private static final double SHORTEST_SECONDS = 0.047;

    private static final double LONGEST_SECONDS = 0.173;

    /** The smallest room's lines, as a part of those. */
    private static final double SMALLEST = 0.15;

    private static final double TREBLE_HZ = 5000;
    private static final double MAX_DAMPING = 0.9;

    /** The knobs take effect over this time. A new size fades in, as sliding the taps would bend the tail's pitch. */
    private static final double FADE_SECONDS = 0.03;

    /** The knobs are read once in so many samples. */
    private static final int KNOB_FRAMES = 32;

    private static final double OCTAVES_IN_60_DB = Math.log(1000) / Math.log(2);

    /** Signs for the way in and the way out, like no row of the matrix, so that each reaches all the lines. */
    private static final int IN_SIGNS = 0b0110_1011_0001_0111;

    private static final int OUT_SIGNS = 0b1100_0101_1011_0010;

    private final double sampleRate;
    private final int fadeFrames;

    /** 2 - 2 cos w at the treble frequency. */
    private final double trebleChord;

    private final DelayLine[] lines = new DelayLine[LINES];
    private final double[] fullLengths = new double[LINES];
    private final int[] lengths = new int[LINES];
    private final int[] formerLengths = new int[LINES];
    private final float[] gains = new float[LINES];
    private final float[] poles = new float[LINES];
    private final float[] wantedGains = new float[LINES];
    private final float[] wantedPoles = new float[LINES];
    private final float[] damped = new float[LINES];
    private final float[] mixed = new float[LINES];
    private float size = Float.NaN;
    private float decaySeconds;
    private float damping;
    private float inputGain;
    private float wantedInputGain;
    private int glideLeft;
    private int framesToKnobs;
    private int resizeLeft;
    private float left;
    private float right;

    FeedbackDelayNetwork(double sampleRate) {
        this.sampleRate = sampleRate;
        fadeFrames = (int) (FADE_SECONDS * sampleRate);
        trebleChord = 2 - 2 * Math.cos(2 * Math.PI * Math.min(0.5, TREBLE_HZ / sampleRate));
        double ratio = LONGEST_SECONDS / SHORTEST_SECONDS;
        Arrays.setAll(
                fullLengths, k -> SHORTEST_SECONDS * DelayLine.REFERENCE_RATE * Math.pow(ratio, k / (LINES - 1.0)));
        Arrays.setAll(lines, k -> new DelayLine(DelayLine.fromReference((int) fullLengths[k] | 1, sampleRate)));
    }

    /** Gives the knobs. Call it before every {@link #step}. */
    void aim(float newSize, float newDecaySeconds, float newDamping) {
        if (framesToKnobs-- > 0) {
            return;
        }
        framesToKnobs = KNOB_FRAMES - 1;
        boolean isFirst = Float.isNaN(size);
        boolean resizes = newSize != size && resizeLeft == 0;
        if (resizes) {
            resize(newSize);
            resizeLeft = isFirst ? 0 : fadeFrames;
        }
        if (resizes || newDecaySeconds != decaySeconds || newDamping != damping) {
            decaySeconds = newDecaySeconds;
            damping = newDamping;
            setLosses();
            glideLeft = isFirst ? 1 : fadeFrames;
        }
    }

    /** Advances by a sample. Even lines belong to the left, odd ones to the right. */
    void step(float leftIn, float rightIn) {
        if (glideLeft > 0) {
            glide(1f / glideLeft--);
        }
        float former = resizeLeft == 0 ? 0 : (float) resizeLeft-- / fadeFrames;
        for (int k = 0; k < LINES; k++) {
            float tap = lines[k].at(lengths[k]);
            if (former > 0) {
                tap += former * (lines[k].at(formerLengths[k]) - tap);
            }
            damped[k] = Signals.flush(gains[k] * tap + poles[k] * damped[k]);
        }
        float leftSum = 0;
        float rightSum = 0;
        for (int k = 0; k < LINES; k += 2) {
            leftSum += sign(OUT_SIGNS, k) * damped[k];
            rightSum += sign(OUT_SIGNS, k + 1) * damped[k + 1];
            mixed[k] = damped[k] + damped[k + 1];
            mixed[k + 1] = damped[k] - damped[k + 1];
        }
        left = leftSum;
        right = rightSum;
        butterflies(2);
        butterflies(4);
        butterflies(8);
        for (int k = 0; k < LINES; k++) {
            // A quarter is 1/sqrt(16), which makes the matrix orthogonal.
            lines[k].write(0.25f * mixed[k] + sign(IN_SIGNS, k) * inputGain * (k % 2 == 0 ? leftIn : rightIn));
        }
    }

    float left() {
        return left;
    }

    float right() {
        return right;
    }

    void clear() {
        for (DelayLine line : lines) {
            line.clear();
        }
        Arrays.fill(damped, 0);
        framesToKnobs = 0;
    }

    private static float sign(int signs, int line) {
        return 1 - 2 * (signs >> line & 1);
    }

    private void butterflies(int span) {
        for (int pair = 0; pair < LINES / 2; pair++) {
            int k = pair + (pair & -span);
            float other = mixed[k + span];
            mixed[k + span] = mixed[k] - other;
            mixed[k] += other;
        }
    }

    private void glide(float fraction) {
        for (int k = 0; k < LINES; k++) {
            gains[k] += fraction * (wantedGains[k] - gains[k]);
            poles[k] += fraction * (wantedPoles[k] - poles[k]);
        }
        inputGain += fraction * (wantedInputGain - inputGain);
    }

    private void resize(float newSize) {
        size = newSize;
        for (int k = 0; k < LINES; k++) {
            formerLengths[k] = lengths[k];
            lengths[k] = DelayLine.fromReference(
                    (int) (fullLengths[k] * (SMALLEST + (1 - SMALLEST) * size)) | 1, sampleRate);
        }
    }

    private void setLosses() {
        double kept = 0;
        for (int k = 0; k < LINES; k++) {
            double lossOctaves = OCTAVES_IN_60_DB * lengths[k] / (decaySeconds * sampleRate);
            double gain = Signals.exp2(-lossOctaves);
            // A one-pole low-pass with the time constant t divides power by 1 + t (t + 1) (2 - 2 cos w).
            double furtherOctaves = Math.min(10, lossOctaves * (1 / (1 - MAX_DAMPING * damping) - 1));
            double timeConstant = Math.sqrt(0.25 + (Signals.exp2(2 * furtherOctaves) - 1) / trebleChord) - 0.5;
            wantedPoles[k] = (float) (timeConstant / (1 + timeConstant));
            wantedGains[k] = (float) (gain * (1 - wantedPoles[k]));
            kept += gain * gain / LINES;
        }
        // Each side's eight lines give out kept + kept² + ... of the energy; this brings the tail level with the input.
        wantedInputGain = (float) Math.sqrt((1 - kept) / Math.max(kept, 0.01) / (0.5 * LINES));
    }
}
