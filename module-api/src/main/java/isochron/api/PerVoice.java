package isochron.api;

import isochron.api.dsp.VoiceSets;
import java.util.function.IntFunction;

/** Runs each voice of a block through its own {@link VoiceProcessor}. */
final class PerVoice implements Processor {
    private final IntFunction<? extends VoiceProcessor> factory;
    private VoiceProcessor[] voices = {};

    PerVoice(IntFunction<? extends VoiceProcessor> factory) {
        this.factory = factory;
    }

    @Override
    public void prepare(Setup setup) {
        voices = new VoiceProcessor[setup.voices()];
        for (int voice = 0; voice < voices.length; voice++) {
            voices[voice] = factory.apply(voice);
        }
    }

    @Override
    public void process(PolyBlock block) {
        for (long left = block.awake(); left != 0; left = VoiceSets.rest(left)) {
            int voice = VoiceSets.first(left);
            voices[voice].process(block.voice(voice));
        }
    }

    @Override
    public int shares() {
        return voices.length;
    }

    @Override
    public void processShare(PolyBlock block, int share) {
        if (VoiceSets.has(block.awake(), share)) {
            voices[share].process(block.voice(share));
        }
    }

    @Override
    public boolean maySleep(int voice) {
        return voices[voice].maySleep();
    }

    @Override
    public void wake(int voice, long missedFrames) {
        voices[voice].wake(missedFrames);
    }

    @Override
    public void reset() {
        for (VoiceProcessor voice : voices) {
            voice.reset();
        }
    }

    @Override
    public void takeOver(Processor previous, boolean sameSettings) {
        if (previous instanceof PerVoice old) {
            for (int voice = 0; voice < Math.min(voices.length, old.voices.length); voice++) {
                if (sameSettings) {
                    voices[voice] = old.voices[voice];
                } else {
                    voices[voice].takeOver(old.voices[voice]);
                }
            }
        }
    }
}
