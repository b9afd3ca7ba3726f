package isochron.engine.schedule;

import isochron.api.dsp.Signals;
import isochron.engine.dsp.OversamplingFilter;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Brings stereo sound up to the rate at which a patch's modules run, and down again. Frames are those of the synth's own rate.
 * Audio thread only, once made.
 */
final class Oversampler {
    final OversamplingFilter filter;
    final int factor;

    /** How the modules run. */
    final Timing timing;

    /** The frames before a block that the filter still reads. */
    private final int historyFrames;

    private final float[][] incoming;
    private final float[][] outgoing;
    private final float[][] decimated;

    /** For each channel, how many of the latest frames in were zero. Most patches have no other input. */
    private final long[] silentFrames;

    Oversampler(int factor, Timing outer) {
        this.factor = factor;
        int blockFrames = outer.blockFrames();
        filter = new OversamplingFilter(factor, outer.sampleRate());
        timing = new Timing(factor * outer.sampleRate(), factor * blockFrames, outer.threads(), outer.isLive());
        historyFrames = 2 * filter.latencyFrames();
        incoming = new float[2][historyFrames + blockFrames];
        outgoing = new float[2][factor * (historyFrames + blockFrames)];
        decimated = new float[2][blockFrames];
        silentFrames = new long[] {historyFrames, historyFrames};
    }

    /** Takes the start of a channel ahead of the first block, so that the modules hear it without the filter's delay. */
    void preroll(int channel, float[] source) {
        int frames = filter.latencyFrames();
        System.arraycopy(source, 0, incoming[channel], historyFrames - frames, frames);
        silentFrames[channel] = 0;
    }

    /** @param source null for silence */
    void up(int channel, float @Nullable [] source, int offset, int frames, float[] into) {
        float[] buffer = factor == 1 ? into : incoming[channel];
        if (source == null) {
            Arrays.fill(buffer, historyFrames, historyFrames + frames, 0);
        } else {
            System.arraycopy(source, offset, buffer, historyFrames, frames);
        }
        if (factor == 1) {
            return;
        }
        for (int i = 0; i < frames; i++) {
            silentFrames[channel] = buffer[historyFrames + i] == 0 ? silentFrames[channel] + 1 : 0;
            boolean isSilent = silentFrames[channel] > historyFrames;
            for (int phase = 0; phase < factor; phase++) {
                into[i * factor + phase] = isSilent ? 0 : filter.interpolate(buffer, i + historyFrames / 2, phase);
            }
        }
        System.arraycopy(buffer, frames, buffer, 0, historyFrames);
    }

    /** Gives a buffer that is good until the next call for that channel. Samples beyond {@code limit} are clipped first. */
    float[] down(int channel, float[] source, int frames, float limit) {
        if (factor == 1) {
            return source;
        }
        float[] buffer = outgoing[channel];
        int history = factor * historyFrames;
        for (int i = 0; i < factor * frames; i++) {
            float sample = source[i];
            buffer[history + i] = Signals.flush(sample > limit ? limit : sample < -limit ? -limit : sample);
        }
        for (int i = 0; i < frames; i++) {
            decimated[channel][i] = filter.decimate(buffer, history / 2 + factor * i);
        }
        System.arraycopy(buffer, factor * frames, buffer, 0, history);
        return decimated[channel];
    }
}
