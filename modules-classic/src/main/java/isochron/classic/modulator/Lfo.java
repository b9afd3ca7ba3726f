package isochron.classic.modulator;

import isochron.api.Block;
import isochron.api.Category;
import isochron.api.Display;
import isochron.api.Input;
import isochron.api.ModuleSpec;
import isochron.api.ModuleType;
import isochron.api.Output;
import isochron.api.Point;
import isochron.api.Processor;
import isochron.api.Setting;
import isochron.api.Settings;
import isochron.api.Setup;
import isochron.api.Sleep;
import isochron.api.VoiceProcessor;
import isochron.api.dsp.Edge;
import isochron.api.dsp.Noise;
import isochron.api.dsp.Signals;
import isochron.classic.dsp.Choices;
import isochron.classic.dsp.Graphs;
import isochron.classic.dsp.Knobs;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** A slow oscillator. Its corners are left sharp, as a control signal must not overshoot. */
public final class Lfo implements ModuleType {
    private enum Shape {
        SINE,
        TRIANGLE,
        SAW,
        PULSE,
        RANDOM,
        DRIFT
    }

    private static final Setting.Choice WAVE = Choices.of("wave", Shape.values())
            .help("The shape. Random holds a new value for each cycle, and drift glides to it");
    private static final Input FREQ = Input.knob("freq", 0.01, 50)
            .limitedTo(0, 1000)
            .startingAt(1)
            .exponential()
            .unit("Hz")
            .help("Cycles a second at pitch 0");
    private static final Input DEPTH =
            Knobs.gain("depth", 1).help("Scales both outputs. Turn it to 0 and cable the mod wheel here for vibrato");
    private static final Input WIDTH =
            Input.knob("width", 0, 1).startingAt(0.5).help("The part of its cycle for which the pulse is high");
    private static final Input PHASE =
            Input.knob("phase", 0, 1).limitedTo(-1000, 1000).unit("cycles").help("Shifts a regular wave in its cycle");
    private static final Input RESET = Input.gate("reset").help("Restarts the cycle");
    private static final Output OUT = Output.control("out").help("From -depth to depth");
    private static final Output UNIPOLAR = Output.control("unipolar").help("From 0 to depth");

    @Override
    public ModuleSpec spec(Settings settings) {
        return ModuleSpec.named("classic.lfo", "LFO")
                .in(Category.MODULATORS)
                .describedAs("A slow wave, regular or random, for vibrato, tremolo and sweeps.")
                .withEquations("p' = freq * 2^pitch\nout = depth * wave(p + phase)\nunipolar = (out + depth) / 2")
                .tagged("low frequency", "vibrato", "tremolo", "random", "drift")
                .sleeping(Sleep.WHEN_UNHEARD)
                .with(
                        WAVE,
                        FREQ,
                        DEPTH,
                        WIDTH,
                        PHASE,
                        Input.PITCH,
                        RESET,
                        OUT,
                        UNIPOLAR,
                        new Display.Curve("wave", new WaveGraph(Choices.chosen(settings, WAVE, Shape.values()))));
    }

    @Override
    public Processor create(Setup setup) {
        Shape shape = Choices.chosen(setup, WAVE, Shape.values());
        return Processor.perVoice(voice -> new Voice(shape, setup.sampleRate(), new Noise(setup.seed(), voice)));
    }

    /** At full depth, since that knob is often left at 0 for a wheel to add to. A random wave is drawn by example. */
    private record WaveGraph(Shape shape) implements Display.Grapher {
        private static final int RANDOM_VALUES_IN_CYCLE = 4;

        @Override
        public List<Point> graph(ToDoubleFunction<Input> knobs) {
            Voice voice = new Voice(shape, 1, new Noise(0, 0));
            boolean isRandom = shape == Shape.RANDOM || shape == Shape.DRIFT;
            return Graphs.wave(cycles -> isRandom
                    ? voice.exampleAt(RANDOM_VALUES_IN_CYCLE * cycles)
                    : voice.value(cycles + knobs.applyAsDouble(PHASE), (float) knobs.applyAsDouble(WIDTH)));
        }
    }

    private static final class Voice implements VoiceProcessor {
        private final Shape shape;
        private final double secondsPerSample;
        private final Noise noise;
        private Edge reset = new Edge();
        private double phase;
        private double step;
        private double leaving;
        private double reaching;

        Voice(Shape shape, double sampleRate, Noise noise) {
            this.shape = shape;
            this.noise = noise;
            secondsPerSample = 1 / sampleRate;
            reaching = noise.nextSigned();
        }

        @Override
        public void process(Block block) {
            float[] freq = block.read(FREQ);
            float[] pitch = block.read(Input.PITCH);
            float[] depth = block.read(DEPTH);
            float[] width = block.read(WIDTH);
            float[] shift = block.read(PHASE);
            float[] resets = block.read(RESET);
            float[] out = block.write(OUT);
            float[] unipolar = block.write(UNIPOLAR);
            for (int i = 0; i < block.frames(); i++) {
                if (reset.rises(resets[i])) {
                    beginCycle(0);
                }
                out[i] = depth[i] == 0 ? 0 : depth[i] * (float) value(phase + shift[i], width[i]);
                unipolar[i] = 0.5f * (out[i] + depth[i]);
                step = (pitch[i] == 0 ? freq[i] : Signals.hertz(freq[i], pitch[i])) * secondsPerSample;
                phase += step;
                if (phase >= 1) {
                    beginCycle(phase - Math.floor(phase));
                }
            }
        }

        /** A gate that closed and opened in its sleep would go unseen. */
        @Override
        public boolean maySleep() {
            return !reset.isOpen();
        }

        @Override
        public void wake(long missedFrames) {
            double reached = phase + missedFrames * step;
            long cycles = (long) reached;
            // A drift needs the random values of the last two cycles.
            noise.skip(Math.max(0, cycles - 2));
            for (int cycle = 0; cycle < Math.min(2, cycles); cycle++) {
                phase = 1;
                beginCycle(0);
            }
            phase = reached - cycles;
        }

        @Override
        public void reset() {
            phase = 0;
            reset.reset();
        }

        @Override
        public void takeOver(VoiceProcessor previous) {
            if (previous instanceof Voice old) {
                phase = old.phase;
                reset = old.reset;
            }
        }

        /** The random wave, asked for at rising phases. */
        private double exampleAt(double cycles) {
            double next = cycles % 1;
            if (next < phase) {
                beginCycle(next);
            }
            phase = next;
            return value(phase, 0);
        }

        private void beginCycle(double at) {
            leaving = drift();
            reaching = noise.nextSigned();
            phase = at;
        }

        private double value(double cycles, float width) {
            return switch (shape) {
                case SINE -> Signals.sinCycles(cycles);
                case TRIANGLE -> 4 * Math.abs(cycles + 0.25 - Math.rint(cycles + 0.25)) - 1;
                case SAW -> 2 * (cycles - Math.floor(cycles + 0.5));
                case PULSE -> cycles - Math.floor(cycles) < width ? 1 : -1;
                case RANDOM -> reaching;
                case DRIFT -> drift();
            };
        }

        private double drift() {
            double way = Math.min(1, phase);
            return leaving + (reaching - leaving) * way * way * (3 - 2 * way);
        }
    }
}
