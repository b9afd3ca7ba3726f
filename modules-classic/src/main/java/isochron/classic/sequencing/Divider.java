package isochron.classic.sequencing;

import static isochron.classic.sequencing.TickCounter.CLOCK;
import static isochron.classic.sequencing.TickCounter.RESET;

import isochron.api.Block;
import isochron.api.Category;
import isochron.api.Input;
import isochron.api.ModuleSpec;
import isochron.api.ModuleType;
import isochron.api.Output;
import isochron.api.Processor;
import isochron.api.Settings;
import isochron.api.Setup;
import isochron.api.VoiceProcessor;

/** Passes some of a clock's ticks, as evenly spread as they can be: a Euclidean rhythm. */
public final class Divider implements ModuleType {
    private static final Input STEPS = Input.knob("steps", 1, 32)
            .limitedTo(1, 4096)
            .stepped()
            .startingAt(4)
            .help("The ticks in one round");
    private static final Input PULSES = Input.knob("pulses", 0, 32)
            .limitedTo(0, 4096)
            .stepped()
            .startingAt(1)
            .help("How many of them pass: 1 divides the clock, more make a Euclidean rhythm");
    private static final Input SHIFT =
            Input.knob("shift", 0, 31).limitedTo(-4096, 4096).stepped().help("Delays the pattern by some ticks");
    private static final Output OUT = Output.gate("out").help("The ticks that pass");

    @Override
    public ModuleSpec spec(Settings settings) {
        return ModuleSpec.named("classic.divider", "Divider")
                .in(Category.SEQUENCING)
                .describedAs("Divides a clock by any number, or spreads some pulses evenly over a round of steps.")
                .withEquations("tick n passes if ((n - shift) * pulses) mod steps < pulses")
                .tagged("clock", "euclidean", "rhythm", "polyrhythm")
                .with(CLOCK, RESET, STEPS, PULSES, SHIFT, OUT)
                .bypass(CLOCK, OUT);
    }

    @Override
    public Processor create(Setup setup) {
        return Processor.perVoice(() -> new Voice(new TickCounter(setup.sampleRate())));
    }

    private static final class Voice implements VoiceProcessor {
        private final TickCounter counter;
        private boolean passes;

        Voice(TickCounter counter) {
            this.counter = counter;
        }

        @Override
        public void process(Block block) {
            float[] clock = block.read(CLOCK);
            float[] reset = block.read(RESET);
            float[] out = block.write(OUT);
            for (int i = 0; i < block.frames(); i++) {
                if (counter.next(clock[i], reset[i])) {
                    int pulses = Math.round(block.read(PULSES)[i]);
                    long tick = counter.tick() - Math.round(block.read(SHIFT)[i]);
                    passes = Math.floorMod(tick * pulses, Math.round(block.read(STEPS)[i])) < pulses;
                }
                out[i] = passes && counter.isOpen() ? 1 : 0;
            }
        }

        @Override
        public void reset() {
            counter.reset();
        }
    }
}
