package isochron.benchmarks;

import isochron.api.ModuleSpec;
import isochron.api.ModuleType;
import isochron.api.Output;
import isochron.api.PolyBlock;
import isochron.api.Processor;
import isochron.api.Setting;
import isochron.api.Settings;
import isochron.api.Setup;
import isochron.api.VoiceRule;
import java.util.Arrays;
import java.util.Random;

/**
 * A source of voices that costs next to nothing. Its gates open at random moments, so that the oscillators which they
 * reset are out of step as a player's are: in step, all lanes of a vector would want their short steps at once, which
 * flatters the figures.
 */
final class RandomGates implements ModuleType {
    static final String TYPE = "benchmark.players";

    /** The vibrato is at 187.5 Hz. */
    static final int VIBRATO_FRAMES = 256;

    private static final int LATEST_ENTRY_FRAMES = 4000;
    private static final Setting.Count VOICES = Setting.count("voices", 1, VoiceRule.MAX_VOICES);
    private static final Output GATE = Output.gate("gate");
    private static final Output VIBRATO = Output.control("vibrato");

    @Override
    public ModuleSpec spec(Settings settings) {
        return ModuleSpec.named(TYPE, "Players")
                .with(VOICES, GATE, VIBRATO)
                .voices(VoiceRule.fixed(settings.get(VOICES)));
    }

    @Override
    public Processor create(Setup setup) {
        int[] entries =
                new Random(1).ints(setup.voices(), 1, LATEST_ENTRY_FRAMES).toArray();
        float[] sine = vibrato(VIBRATO_FRAMES + setup.maxFrames());
        return new Processor() {
            private long now;

            @Override
            public void process(PolyBlock block) {
                float[][] gates = block.write(GATE);
                float[][] vibratos = block.write(VIBRATO);
                boolean modulates = block.isUsed(VIBRATO);
                for (int voice = 0; voice < entries.length; voice++) {
                    int closed = (int) Math.max(0, Math.min(block.frames(), entries[voice] - now));
                    Arrays.fill(gates[voice], 0, closed, 0);
                    Arrays.fill(gates[voice], closed, block.frames(), 1);
                    if (modulates) {
                        int phase = (int) ((now + entries[voice]) % VIBRATO_FRAMES);
                        System.arraycopy(sine, phase, vibratos[voice], 0, block.frames());
                    }
                }
                now += block.frames();
            }
        };
    }

    static float[] vibrato(int frames) {
        float[] sine = new float[frames];
        for (int i = 0; i < frames; i++) {
            sine[i] = (float) Math.sin(2 * Math.PI * i / VIBRATO_FRAMES);
        }
        return sine;
    }
}
