package isochron.classic.dsp;

import isochron.api.Block;
import isochron.api.Output;
import isochron.api.Processor;
import isochron.api.Setup;
import isochron.api.VoiceProcessor;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Lets a setting change without a click: the voice that is replaced plays on for a moment, and fades into the new one.
 * Both must have the same ports, and this one output.
 */
public final class VoiceCrossfade implements VoiceProcessor {
    private static final double SECONDS = 0.01;

    private final VoiceProcessor current;
    private final Output output;
    private final float[] fading;
    private final int length;
    private @Nullable VoiceProcessor former;
    private int left;

    public VoiceCrossfade(VoiceProcessor current, Output output, Setup setup) {
        this.current = current;
        this.output = output;
        fading = new float[setup.maxFrames()];
        length = (int) (SECONDS * setup.sampleRate());
    }

    /** As {@link Processor#perVoice}, with a fade on {@code output} whenever the settings change. */
    public static Processor perVoice(Setup setup, Output output, IntFunction<VoiceProcessor> voices) {
        return Processor.perVoice(voice -> new VoiceCrossfade(voices.apply(voice), output, setup));
    }

    /** The voice that plays, once nothing is left of the one before it. */
    public @Nullable VoiceProcessor alone() {
        return former == null ? current : null;
    }

    @Override
    public void process(Block block) {
        if (former == null) {
            current.process(block);
            return;
        }
        float[] out = block.write(output);
        int frames = Math.min(left, block.frames());
        former.process(block);
        System.arraycopy(out, 0, fading, 0, frames);
        current.process(block);
        for (int i = 0; i < frames; i++) {
            float fraction = (float) left-- / length;
            out[i] += (fading[i] - out[i]) * fraction * fraction * (3 - 2 * fraction);
        }
        if (left == 0) {
            former = null;
        }
    }

    @Override
    public boolean maySleep() {
        return former == null && current.maySleep();
    }

    @Override
    public void wake(long missedFrames) {
        current.wake(missedFrames);
    }

    @Override
    public void reset() {
        former = null;
        current.reset();
    }

    @Override
    public void takeOver(VoiceProcessor previous) {
        if (previous instanceof VoiceCrossfade old) {
            current.takeOver(old.current);
            former = old.current;
            left = length;
        }
    }
}
