package isochron.classic.sequencing;

import static isochron.classic.sequencing.TickCounter.CLOCK;
import static isochron.classic.sequencing.TickCounter.RESET;

import isochron.api.Block;
import isochron.api.Category;
import isochron.api.Display;
import isochron.api.Input;
import isochron.api.ModuleSpec;
import isochron.api.ModuleType;
import isochron.api.Output;
import isochron.api.Point;
import isochron.api.Processor;
import isochron.api.Settings;
import isochron.api.Setup;
import isochron.api.VoiceProcessor;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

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
                .with(CLOCK, RESET, STEPS, PULSES, SHIFT, OUT, new Display.Curve("pattern", Divider::pattern))
                .bypass(CLOCK, OUT);
    }

    @Override
    public Processor create(Setup setup) {
        return Processor.perVoice(() -> new Voice(new TickCounter(setup.sampleRate())));
    }

    private static boolean passes(long tick, int pulses, int steps) {
        return Math.floorMod(tick * pulses, steps) < pulses;
    }

    /** One round, with a tall pulse for each tick that passes and a low one for each that does not. */
    private static List<Point> pattern(ToDoubleFunction<Input> knobs) {
        int steps = (int) Math.round(knobs.applyAsDouble(STEPS));
        int pulses = (int) Math.round(knobs.applyAsDouble(PULSES));
        List<Point> points = new ArrayList<>();
        for (int tick = 0; tick < steps; tick++) {
            double height = passes(tick - Math.round(knobs.applyAsDouble(SHIFT)), pulses, steps) ? 1 : 0.15;
            double from = (tick + 0.2) / steps;
            double to = (tick + 0.8) / steps;
            points.addAll(
                    List.of(new Point(from, 0), new Point(from, height), new Point(to, height), new Point(to, 0)));
        }
        return points;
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

                    long tick = counter.tick() - Math.round(block.read(SHIFT)[i]);
                    passes = passes(tick, Math.round(block.read(PULSES)[i]), Math.round(block.read(STEPS)[i]));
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
