package isochron.nonlinear.phases;

import isochron.api.Display;
import isochron.api.Input;
import isochron.api.ModuleSpec;
import isochron.api.ModuleType;
import isochron.api.Output;
import isochron.api.Processor;
import isochron.api.Setting;
import isochron.api.Settings;
import isochron.api.Setup;
import isochron.api.dsp.Signals;
import isochron.nonlinear.stepping.StepClock;
import isochron.nonlinear.stepping.SteppedInput;
import isochron.nonlinear.stepping.SteppedOutput;
import isochron.nonlinear.stepping.SteppedVoice;

/** The circle map and feedback FM in one recurrence. */
public final class CircleFm implements ModuleType {
    private static final Input OMEGA = Input.knob("Omega", 0, Math.PI)
            .exponential()
            .limitedTo(-8, 8)
            .unit("rad")
            .help("Added to the step that freq and pitch give");
    private static final Input K = Input.knob("K", 0, 4)
            .exponential()
            .limitedTo(-8, 8)
            .unit("rad")
            .help("Feedback into the phase. Beyond the size of the step it can stop the tone");
    private static final Input BETA = Input.knob("beta", 0, 4)
            .limitedTo(-32, 32)
            .startingAt(0.9)
            .unit("rad")
            .help("Feedback FM: near 1 a sawtooth, and noise further up");
    private static final Setting.Choice FORM = Setting.choice("form", "plain", "averaged")
            .help("Averaged feeds back the mean of two steps, which softens the changes");
    private static final Output PHASE = Output.control("phase").help("theta, in cycles");

    @Override
    public ModuleSpec spec(Settings settings) {
        return Phases.spec("circle-fm", "Circle FM")
                .describedAs("Feedback FM inside a circle map: a soft sawtooth that locks, whistles and hisses as"
                        + " the two kinds of feedback rise.")
                .withEquations("""
                        theta[n] = theta[n-1] + 2 pi f / clock + Omega - K y
                        x[n] = sin(theta[n] + beta y)
                        y = x[n-1], or averaged, (x[n-1] + x[n-2]) / 2""")
                .tagged("fm", "feedback", "map", "noise")
                .with(
                        OMEGA,
                        K,
                        BETA,
                        FORM,
                        StepClock.SETTING,
                        Output.OUT,
                        PHASE,
                        new Display.Portrait(PHASE, Output.OUT));
    }

    @Override
    public Processor create(Setup setup) {
        StepClock clock = StepClock.ofMap(setup);
        return Processor.perVoice(() -> new Voice(clock, setup.get(FORM).equals("averaged")));
    }

    private static final class Voice extends SteppedVoice {
        private static final int THETA = 0;
        private static final int X = 1;
        private static final int X_BEFORE = 2;

        private final SteppedInput omega = steppedInput(OMEGA);
        private final SteppedInput coupling = steppedInput(K);
        private final SteppedInput beta = steppedInput(BETA);
        private final SteppedOutput out = steppedOutput(Output.OUT);
        private final SteppedOutput phase = phaseOutput(PHASE);
        private final boolean averaged;

        Voice(StepClock clock, boolean averaged) {
            super(clock, 3);
            this.averaged = averaged;
        }

        @Override
        protected void step(double cycles) {
            double y = averaged ? (state[X] + state[X_BEFORE]) / 2 : state[X];
            double radians = omega.value() - coupling.value() * y;
            state[THETA] = wrap(state[THETA] + cycles + radians * Phases.CYCLES_PER_RADIAN);
            state[X_BEFORE] = state[X];
            state[X] = Signals.flush(Sine.sinShifted(state[THETA], beta.value() * y));
        }

        @Override
        protected void skip(double cycles, double steps) {
            if (coupling.value() == 0) {
                state[THETA] = wrap(state[THETA] + (cycles + omega.value() * Phases.CYCLES_PER_RADIAN) * steps);
            }
        }

        @Override
        protected void emit() {
            out.put(state[X]);
            phase.put(state[THETA]);
        }
    }
}
