package isochron.engine.schedule;

import isochron.api.Block;
import isochron.api.Input;
import isochron.api.ModuleSpec;
import isochron.api.ModuleType;
import isochron.api.Output;
import isochron.api.Processor;
import isochron.api.Setting;
import isochron.api.Settings;
import isochron.api.Setup;
import isochron.api.VoiceProcessor;
import isochron.api.VoiceRule;
import isochron.engine.catalog.Catalog;
import isochron.engine.circuit.Circuit;
import isochron.engine.patch.Patch;
import isochron.engine.patch.PortRef;
import java.util.Arrays;
import java.util.function.Function;

/** A synth with a few modules whose output is plain arithmetic. */
final class SynthFixture implements AutoCloseable {
    static final int RATE = 48_000;
    static final Input IN = Input.audio("in");
    static final Input LEVEL = Input.knob("level", -2, 2).startingAt(1);
    static final Setting.Count VOICES = Setting.count("voices", 1, 64);
    static final Setting.Toggle INVERTED = Setting.toggle("inverted", false);

    /** {@code test.gain} is in times level; {@code test.ramp} gives voice v the value v + 1; {@code test.impulse} one 1. */
    static final Catalog CATALOG = Catalog.builtIn()
            .with(
                    type("test.gain", setup -> Processor.perVoice(() -> SynthFixture::amplify)),
                    type("test.sine", setup -> Processor.perVoice(voice -> new Sine(voice, setup.get(INVERTED)))),
                    type("test.ramp", setup -> Processor.perVoice(voice -> block -> fill(block, voice + 1))),
                    type("test.impulse", setup -> Processor.perVoice(SynthFixture::impulse)));

    final Synth synth;
    private final Catalog catalog;

    SynthFixture(Patch patch, Timing timing, ModuleType... more) {
        synth = new Synth(timing);
        catalog = CATALOG.with(more);
        load(patch);
    }

    SynthFixture(Patch patch, ModuleType... more) {
        this(patch, Timing.offline(RATE), more);
    }

    /** A type with {@code in}, {@code level}, {@code freq} and {@code out}, at least as wide as its setting says. */
    static ModuleType type(String name, Function<Setup, Processor> create) {
        return new ModuleType() {
            @Override
            public ModuleSpec spec(Settings settings) {
                int voices = settings.get(VOICES);
                VoiceRule rule = inputs -> Math.max(voices, inputs.widest());
                return ModuleSpec.named(name, name)
                        .with(IN, LEVEL, Input.FREQ, Output.OUT, VOICES, INVERTED)
                        .bypass(IN, Output.OUT)
                        .voices(rule);
            }

            @Override
            public Processor create(Setup setup) {
                return create.apply(setup);
            }
        };
    }

    static void fill(Block block, float value) {
        Arrays.fill(block.write(Output.OUT), 0, block.frames(), value);
    }

    static void amplify(Block block) {
        for (int i = 0; i < block.frames(); i++) {
            block.write(Output.OUT)[i] = block.read(IN)[i] * block.read(LEVEL)[i];
        }
    }

    private static VoiceProcessor impulse() {
        float[] next = {1};
        return block -> {
            fill(block, 0);
            block.write(Output.OUT)[0] = next[0];
            next[0] = 0;
        };
    }

    Circuit circuit(Patch patch) {
        return Circuit.of(patch, catalog);
    }

    void load(Patch patch) {
        synth.load(circuit(patch));
    }

    /** The left speaker. */
    float[] play(int frames) {
        float[] left = new float[frames];
        synth.process(left, new float[frames], frames);
        return left;
    }

    /** An output as {@code [voice][frame]}. */
    float[][] listen(String output, int frames) {
        try (Tap tap = synth.tapOutput(PortRef.parse(output), frames)) {
            synth.maintain();
            play(frames);
            float[][] voices = new float[tap.voices()][frames];
            for (int voice = 0; voice < voices.length; voice++) {
                tap.read(voice, tap.position(), voices[voice], frames);
            }
            return voices;
        }
    }

    @Override
    public void close() {
        synth.close();
    }

    /** A cosine at (voice + 1) times freq, phase-modulated by {@code in}. */
    private static final class Sine implements VoiceProcessor {
        private final int harmonic;
        private final int sign;
        private double phase;

        Sine(int voice, boolean inverted) {
            harmonic = voice + 1;
            sign = inverted ? -1 : 1;
        }

        @Override
        public void process(Block block) {
            for (int i = 0; i < block.frames(); i++) {
                double wave = Math.cos(2 * Math.PI * phase + block.read(IN)[i]);
                block.write(Output.OUT)[i] = (float) (sign * block.read(LEVEL)[i] * wave);
                phase += harmonic * (double) block.read(Input.FREQ)[i] / RATE;
            }
        }

        @Override
        public void takeOver(VoiceProcessor previous) {
            phase = ((Sine) previous).phase;
        }
    }
}
