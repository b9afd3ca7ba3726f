package isochron.classic.sequencing;

import static isochron.classic.sequencing.TickCounter.CLOCK;
import static isochron.classic.sequencing.TickCounter.RESET;

import isochron.api.Category;
import isochron.api.Input;
import isochron.api.ModuleSpec;
import isochron.api.ModuleType;
import isochron.api.Output;
import isochron.api.PolyBlock;
import isochron.api.Processor;
import isochron.api.Setting;
import isochron.api.Settings;
import isochron.api.Setup;
import isochron.api.VoiceRule;
import isochron.api.dsp.Noise;
import isochron.classic.dsp.Choices;

/** Plays the notes of a chord one after another. */
public final class Arpeggiator implements ModuleType {
    private enum Order {
        UP,
        DOWN,
        UP_DOWN,
        AS_PLAYED,
        RANDOM
    }

    private static final Setting.Choice ORDER =
            Choices.of("order", Order.values()).help("The order of the notes");
    private static final Input PITCH = Input.pitch("pitch").help("The chord, a note to a voice");
    private static final Input GATE = Input.gate("gate").help("Which of its voices are held");
    private static final Input VELOCITY = Input.control("velocity").help("A value that goes with each note");
    private static final Input OCTAVES =
            Input.knob("octaves", 1, 4).stepped().help("The octaves over which the chord repeats");
    private static final Output PITCH_OUT = Output.pitch("pitch").help("The note that plays");
    private static final Output GATE_OUT = Output.gate("gate").help("The clock, while any note is held");
    private static final Output VELOCITY_OUT = Output.control("velocity").help("The velocity of that note");

    @Override
    public ModuleSpec spec(Settings settings) {
        return ModuleSpec.named("classic.arpeggiator", "Arpeggiator")
                .in(Category.SEQUENCING)
                .describedAs("Plays the held notes one at a time, at the ticks of a clock.")
                .withEquations("up, with N notes: tick n plays note (n mod N), raised by ((n div N) mod octaves)")
                .tagged("arp", "chord", "pattern")
                .with(ORDER, PITCH, GATE, VELOCITY, CLOCK, RESET, OCTAVES, PITCH_OUT, GATE_OUT, VELOCITY_OUT)
                .voices(VoiceRule.fixed(1))
                .bypass(PITCH, PITCH_OUT)
                .bypass(GATE, GATE_OUT)
                .bypass(VELOCITY, VELOCITY_OUT);
    }

    @Override
    public Processor create(Setup setup) {
        return new Pattern(setup);
    }

    private static final class Pattern implements Processor {
        private static final int NONE = -1;

        private final Order order;
        private final Noise noise;
        private TickCounter counter;
        private HeldVoices held = new HeldVoices();
        private long played;
        private int voice = NONE;
        private int octave;
        private float pitch;
        private float velocity;

        Pattern(Setup setup) {
            order = Choices.chosen(setup, ORDER, Order.values());
            noise = new Noise(setup.seed(), 0);
            counter = new TickCounter(setup.sampleRate());
        }

        @Override
        public void process(PolyBlock block) {
            float[][] pitches = block.read(PITCH);
            float[][] gates = block.read(GATE);
            float[] clock = block.read(CLOCK)[0];
            float[] reset = block.read(RESET)[0];
            float[] pitchOut = block.write(PITCH_OUT)[0];
            float[] gateOut = block.write(GATE_OUT)[0];
            float[] velocityOut = block.write(VELOCITY_OUT)[0];
            int voices = Math.max(1, Math.max(block.voices(GATE), block.voices(PITCH)));
            for (int i = 0; i < block.frames(); i++) {
                held.follow(gates, voices, i);
                played = held.count() == 0 ? 0 : played;
                if (counter.next(clock[i], reset[i])) {
                    played = counter.tick() == 0 ? 0 : played;
                    choose(block, i);
                }
                boolean open = voice != NONE && counter.isOpen();
                if (open && held.has(voice)) {
                    // It follows the pitch wheel for as long as the key is down.
                    pitch = HeldVoices.buffer(pitches, voice)[i] + octave;
                }
                pitchOut[i] = pitch;
                gateOut[i] = open ? 1 : 0;
                velocityOut[i] = velocity;
            }
        }

        @Override
        public void reset() {
            counter.reset();
            held.clear();
            voice = NONE;
            pitch = 0;
            velocity = 0;
        }

        @Override
        public void takeOver(Processor previous, boolean sameSettings) {
            if (previous instanceof Pattern old) {
                counter = old.counter;
                held = old.held;
                played = old.played;
                voice = old.voice;
                octave = old.octave;
                pitch = old.pitch;
                velocity = old.velocity;
            }
        }

        private void choose(PolyBlock block, int frame) {
            int notes = held.count();
            if (notes == 0) {
                voice = NONE;
                return;
            }
            int length = notes * Math.round(block.read(OCTAVES)[0][frame]);
            int place =
                    switch (order) {
                        case UP, AS_PLAYED -> (int) (played % length);
                        case DOWN -> length - 1 - (int) (played % length);
                        case UP_DOWN -> TickCounter.toAndFro(played, length);
                        case RANDOM -> (int) (noise.nextUnit() * length);
                    };
            played++;
            octave = place / notes;
            voice = order == Order.AS_PLAYED
                    ? held.byAge(place % notes)
                    : held.byPitch(place % notes, block.read(PITCH), frame);
            velocity = HeldVoices.buffer(block.read(VELOCITY), voice)[frame];
        }
    }
}
