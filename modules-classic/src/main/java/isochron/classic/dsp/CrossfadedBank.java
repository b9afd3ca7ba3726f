package isochron.classic.dsp;

import isochron.api.Output;
import isochron.api.Processor;
import isochron.api.Setup;
import isochron.api.VoiceProcessor;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** As {@link VoiceCrossfade#perVoice}, for a module that has a shorter way for some of its voices. */
public abstract class CrossfadedBank extends VoiceBank<VoiceCrossfade> {
    protected CrossfadedBank(Setup setup, Output output, IntFunction<VoiceProcessor> voices) {
        super(IntStream.range(0, setup.voices())
                .mapToObj(voice -> new VoiceCrossfade(voices.apply(voice), output, setup))
                .toArray(VoiceCrossfade[]::new));
    }

    @Override
    public final boolean maySleep(int voice) {
        return voices[voice].maySleep();
    }

    @Override
    public final void wake(int voice, long missedFrames) {
        voices[voice].wake(missedFrames);
    }

    @Override
    public final void reset() {
        for (VoiceCrossfade voice : voices) {
            voice.reset();
        }
    }

    @Override
    public final void takeOver(Processor previous, boolean sameSettings) {
        super.takeOver(previous, sameSettings);
        if (!sameSettings && previous instanceof CrossfadedBank old && old.getClass() == getClass()) {
            for (int v = 0; v < Math.min(voices.length, old.voices.length); v++) {
                voices[v].takeOver(old.voices[v]);
            }
        }
    }
}
