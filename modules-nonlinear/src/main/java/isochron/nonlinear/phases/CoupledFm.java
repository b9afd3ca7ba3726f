package isochron.nonlinear.phases;

import isochron.api.Display;
import isochron.api.Input;
import isochron.api.ModuleSpec;
import isochron.api.ModuleType;
import isochron.api.Output;
import isochron.api.Processor;
import isochron.api.Settings;
import isochron.api.Setup;
import isochron.api.dsp.Signals;
import isochron.nonlinear.stepping.StepClock;
import isochron.nonlinear.stepping.SteppedInput;
import isochron.nonlinear.stepping.SteppedOutput;
import isochron.nonlinear.stepping.SteppedVoice;

/** A map of two operators that modulate themselves and each other, and whose phases pull together. */
public final class CoupledFm implements ModuleType {
    private static final Input RATIO = Phases.ratio("ratio", 2).help("The frequency of y over that of x");
    private static final Input B1 = index("b1", 0.4, "How far x modulates itself");
    private static final Input B2 = index("b2", 0.2, "How far y modulates itself");
    private static final Input C1 = index("c1", 0.8, "How far y modulates x");
    private static final Input C2 = index("c2", 0.3, "How far x modulates y");
    private static final Input K = Input.knob("K", 0, 2)
            .exponential()
            .limitedTo(-8, 8)
            .unit("rad")
            .help("Phase coupling for each step. The two lock when it is half the difference of their steps");
    private static final Output OUT = Output.OUT.help("The mean of x and y");
    private static final Output X = Output.audio("x").help("The first operator");
    private static final Output Y = Output.audio("y").help("The second operator");

    @Override
    public ModuleSpec spec(Settings settings) {
        return Phases.spec("coupled-fm", "Coupled FM")
                .describedAs("Two operators with every feedback path open: a bright, hollow tone that doubles its"
                        + " period and breaks into noise as the indices rise.")
                .withEquations("""
                        next x = sin(theta + b1 x + c1 y)
                        next y = sin(phi + b2 y + c2 x)
                        next theta = theta + w - K sin(theta - phi)
                        next phi = phi + ratio w - K sin(phi - theta)
                        w = 2 pi f / clock""")
                .tagged("fm", "feedback", "map", "chaos")
                .with(RATIO, B1, B2, C1, C2, K, StepClock.SETTING, OUT, X, Y, new Display.Portrait(X, Y));
    }

    @Override
    public Processor create(Setup setup) {
        StepClock clock = StepClock.ofMap(setup);
        return Processor.perVoice(() -> new Voice(clock));
    }

    private static Input index(String name, double initial, String help) {
        return Input.knob(name, -1, 5).limitedTo(-32, 32).startingAt(initial).help(help + ", in radians");
    }

    private static final class Voice extends SteppedVoice {
        private static final int THETA = 0;
        private static final int PHI = 1;
        private static final int FIRST = 2;
        private static final int SECOND = 3;

        private final SteppedInput ratio = steppedInput(RATIO);
        private final SteppedInput b1 = steppedInput(B1);
        private final SteppedInput b2 = steppedInput(B2);
        private final SteppedInput c1 = steppedInput(C1);
        private final SteppedInput c2 = steppedInput(C2);
        private final SteppedInput coupling = steppedInput(K);
        private final SteppedOutput out = steppedOutput(OUT);
        private final SteppedOutput first = steppedOutput(X);
        private final SteppedOutput second = steppedOutput(Y);

        Voice(StepClock clock) {
            super(clock, 4);
        }

        @Override
        protected void step(double cycles) {
            double x = state[FIRST];
            double y = state[SECOND];
            state[FIRST] = Signals.flush(Sine.sinShifted(state[THETA], b1.value() * x + c1.value() * y));
            state[SECOND] = Signals.flush(Sine.sinShifted(state[PHI], b2.value() * y + c2.value() * x));
            double pull = coupling.value() * Phases.CYCLES_PER_RADIAN * Sine.sin(state[THETA] - state[PHI]);
            state[THETA] = wrap(state[THETA] + cycles - pull);
            state[PHI] = wrap(state[PHI] + ratio.value() * cycles + pull);
        }

        @Override
        protected void skip(double cycles, double steps) {
            if (coupling.value() == 0) {
                state[THETA] = wrap(state[THETA] + cycles * steps);
                state[PHI] = wrap(state[PHI] + ratio.value() * cycles * steps);
            }
        }

        @Override
        protected void emit() {
            first.put(state[FIRST]);
            second.put(state[SECOND]);
            out.put((state[FIRST] + state[SECOND]) / 2);
        }
    }
}
