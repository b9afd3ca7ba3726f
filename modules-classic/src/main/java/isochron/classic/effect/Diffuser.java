package isochron.classic.effect;

import java.util.Arrays;

/** The way into a reverb: a gap, then a chain of Schroeder's all-passes that smears each click into a dense burst. */
final class Diffuser {
    /** In no simple ratio to one another, so that their echoes do not coincide. */
    private static final double[] SECONDS = {0.00291, 0.00463, 0.00787, 0.01229};

    private static final float GAIN = 0.65f;

    private final DelayLine gap;
    private final DelayTap gapTap;
    private final DelayLine[] lines = new DelayLine[SECONDS.length];
    private final int[] lengths = new int[SECONDS.length];

    /** Two diffusers with different values of {@code stretch} give unrelated echoes. */
    Diffuser(double sampleRate, double longestGapSeconds, double stretch) {
        gap = new DelayLine(longestGapSeconds * sampleRate);
        gapTap = new DelayTap(sampleRate, longestGapSeconds * sampleRate);
        Arrays.setAll(
                lengths,
                k -> DelayLine.fromReference(
                        (int) Math.ceil(SECONDS[k] * stretch * DelayLine.REFERENCE_RATE), sampleRate));
        Arrays.setAll(lines, k -> new DelayLine(lengths[k]));
    }

    float next(float in, double gapFrames) {
        float signal = gapTap.read(gap, Math.max(DelayLine.SHORTEST, gapFrames));
        gap.write(in);
        for (int k = 0; k < lines.length; k++) {
            float delayed = lines[k].at(lengths[k]);
            float fed = signal + GAIN * delayed;
            lines[k].write(fed);
            signal = delayed - GAIN * fed;
        }
        return signal;
    }

    void clear() {
        gap.clear();
        gapTap.reset();
        for (DelayLine line : lines) {
            line.clear();
        }
    }
}
