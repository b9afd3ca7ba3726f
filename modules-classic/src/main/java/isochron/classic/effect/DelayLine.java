package isochron.classic.effect;

import isochron.api.dsp.Signals;
import java.util.Arrays;

/** The recent past of a signal. Delays count back from the sample that is about to be written. */
final class DelayLine {
    /** The least delay that {@link #between} can give: it needs one sample on the near side. */
    static final int SHORTEST = 2;

    /** The rate at which the effects round their lengths and reckon their filters, so that they are alike at every other. */
    static final double REFERENCE_RATE = 48_000;

    private final float[] samples;
    private int next;

    /** The zeros that must yet be written before there is nothing else. */
    private int untilEmpty;

    DelayLine(double longestFrames) {
        samples = new float[(int) longestFrames + 2 * SHORTEST + 1];
    }

    /** A length at the reference rate, as the nearest whole number of frames at another. */
    static int fromReference(int frames, double sampleRate) {
        return (int) Math.max(1, Math.round(frames * sampleRate / REFERENCE_RATE));
    }

    void write(float sample) {
        float kept = Signals.flush(sample);
        samples[next] = kept;
        untilEmpty = kept == 0 ? Math.max(0, untilEmpty - 1) : samples.length;
        next = next + 1 == samples.length ? 0 : next + 1;
    }

    /** Whether it holds only zeros, so that writing more of them changes nothing. */
    boolean isEmpty() {
        return untilEmpty == 0;
    }

    /** The sample that was written {@code delay} samples ago, from 1. */
    float at(int delay) {
        int index = next - delay;
        return samples[index < 0 ? index + samples.length : index];
    }

    /**
     * The signal between samples, by the cubic through the four nearest. Between the middle two its gain is never above 1
     * at any frequency, so it is safe in a feedback loop.
     */
    float between(double delay) {
        int whole = (int) delay;
        float t = (float) (delay - whole);
        float outer = t * (t - 1) * (1f / 6);
        float inner = (t + 1) * (t - 2) * 0.5f;
        return outer * ((t + 1) * at(whole + 2) - (t - 2) * at(whole - 1))
                + inner * ((t - 1) * at(whole) - t * at(whole + 1));
    }

    /** Takes as much of another line's past as fits. This line must be new. */
    void copy(DelayLine other) {
        int count = Math.min(samples.length, other.samples.length);
        int recent = Math.min(count, other.next);
        untilEmpty = samples.length;
        int older = count - recent;
        System.arraycopy(other.samples, other.next - recent, samples, samples.length - recent, recent);
        System.arraycopy(other.samples, other.samples.length - older, samples, samples.length - count, older);
    }

    void clear() {
        Arrays.fill(samples, 0);
    }
}
