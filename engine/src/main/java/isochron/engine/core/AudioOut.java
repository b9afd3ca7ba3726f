package isochron.engine.core;

import isochron.api.Category;
import isochron.api.Input;
import isochron.api.ModuleSpec;
import isochron.api.ModuleType;
import isochron.api.PolyBlock;
import isochron.api.Processor;
import isochron.api.Settings;
import isochron.api.Setup;
import isochron.api.dsp.VoiceSets;

/** Sums voices to the speakers. The synth blocks DC and limits what all such modules give together. */
final class AudioOut implements ModuleType {
    private static final Input LEFT = Input.audio("left").help("The left speaker, and the right if that has no cable");
    private static final Input RIGHT = Input.audio("right").help("The right speaker");
    private static final Input VOLUME = Input.knob("volume", 0, 2).startingAt(1).help("Gain before the limiter");

    @Override
    public ModuleSpec spec(Settings settings) {
        return ModuleSpec.named(CoreModules.OUTPUT, "Output")
                .in(Category.IO)
                .describedAs("Sums all voices to the speakers, without DC and never beyond full scale.")
                .tagged("speakers", "audio", "master", "dac")
                .with(LEFT, RIGHT, VOLUME)
                .muting(LEFT, VOLUME)
                .muting(RIGHT, VOLUME)
                .alwaysRunning();
    }

    @Override
    public Processor create(Setup setup) {
        return block -> {
            mix(block, LEFT, block.hostOutput(0));
            if (block.isConnected(RIGHT)) {
                mix(block, RIGHT, block.hostOutput(1));
            } else {
                System.arraycopy(block.hostOutput(0), 0, block.hostOutput(1), 0, block.frames());
            }
        };
    }

    private static void addFour(float[][] sound, int first, float[] gain, float[] speaker, int frames) {
        float[] a = sound[first];
        float[] b = sound[first + 1];
        float[] c = sound[first + 2];
        float[] d = sound[first + 3];
        for (int i = 0; i < frames; i++) {
            speaker[i] += ((a[i] + b[i]) + (c[i] + d[i])) * gain[i];
        }
    }

    /** A side counts its own voices, so that one voice is not heard many times because the other side is wide. */
    private static void mix(PolyBlock block, Input side, float[] speaker) {
        float[][] sound = block.read(side);
        float[][] volume = block.read(VOLUME);
        int voices = Math.max(1, Math.max(block.voices(side), block.voices(VOLUME)));
        int frames = block.frames();
        long sounding = ~block.silent(side);
        int voice = 0;
        // Voices that share one volume go four at a time, as each pass over the speaker's buffer waits for the last.
        for (; block.voices(VOLUME) <= 1 && voice + 4 <= voices; voice += 4) {
            if ((sounding & VoiceSets.range(voice, voice + 4)) != 0) {
                addFour(sound, voice, volume[0], speaker, frames);
            }
        }
        for (; voice < voices; voice++) {
            float[] in = sound[voice];
            float[] gain = volume[voice];
            if (!VoiceSets.has(sounding, voice)) {
                continue;
            }
            for (int i = 0; i < frames; i++) {
                speaker[i] += in[i] * gain[i];
            }
        }
    }
}
