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
import isochron.nonlinear.stepping.StepClock;
import isochron.nonlinear.stepping.SteppedInput;
import isochron.nonlinear.stepping.SteppedOutput;

/** A carrier and a modulator, each of which bends its own frequency. */
public final class CrossFm implements ModuleType {
    private static final Input RATIO = Phases.ratio("ratio", 1).help("The modulator's frequency over the carrier's");
    private static final Input J =
            Input.knob("J", 0, 1.5).startingAt(0.5).help("Feedback index. From 1 up the oscillation can die");
    private static final Input I =
            Input.knob("I", 0, 8).limitedTo(-32, 32).startingAt(1.5).help("Modulation index, in radians");
    private static final Input PHI = Input.control("phi").unit("rad").help("Pushes the modulator's phase");
    private static final Output OUT = Output.OUT.help("The carrier, y");
    private static final Output X = Output.audio("x").help("The modulator");
    private static final Output Y = Output.audio("y").help("The carrier");
    private static final Setting.Toggle TUNED =
            Setting.toggle("tuned", true).help("Makes up for the fall in pitch as J rises");

    /** Tuning stops at five times the speed, near J = 0.98, so that the last of the slowing is heard. */
    private static final double SLOWEST = 0.2;

    @Override
    public ModuleSpec spec(Settings settings) {
        return Phases.spec("cross-fm", "Cross FM")
                .describedAs("Two-operator FM in which both phases drag on themselves: a reedy tone that locks to"
                        + " whole ratios, growls between them, and stalls when the feedback passes 1.")
                .withEquations("""
                        theta_c' = omega (1 + J y)
                        theta_m' = ratio omega (1 + J x)
                        x = sin(theta_m + phi)
                        y = sin(theta_c + I x)""")
                .tagged("fm", "feedback", "oscillation death")
                .with(RATIO, J, I, PHI, TUNED, OUT, X, Y, new Display.Portrait(X, Y));
    }

    @Override
    public Processor create(Setup setup) {
        StepClock clock = StepClock.oversampling(Phases.OVERSAMPLING, setup);
        return Processor.perVoice(() -> new Voice(clock, setup.get(TUNED)));
    }

    private static final class Voice extends PhaseFlowVoice {
        private static final int CARRIER = 0;
        private static final int MODULATOR = 1;

        private final SteppedInput ratio = steppedInput(RATIO);
        private final SteppedInput feedback = steppedInput(J);
        private final SteppedInput index = steppedInput(I);
        private final SteppedInput phi = steppedInput(PHI);
        private final SteppedOutput out = steppedOutput(OUT);
        private final SteppedOutput x = steppedOutput(X);
        private final SteppedOutput y = steppedOutput(Y);
        private final boolean tuned;

        Voice(StepClock clock, boolean tuned) {
            super(clock, 2);
            this.tuned = tuned;
        }

        /** Alone, each phase obeys Adler's equation, and turns at sqrt(1 - J²) of its frequency. */
        @Override
        double tuning() {
            return tuned ? 1 / Math.sqrt(Math.max(SLOWEST * SLOWEST, 1 - feedback.value() * feedback.value())) : 1;
        }

        @Override
        void speeds(double[] phases, double[] into) {
            double modulator = Sine.sinShifted(phases[MODULATOR], phi.value());
            into[CARRIER] = 1 + feedback.value() * Sine.sinShifted(phases[CARRIER], index.value() * modulator);
            into[MODULATOR] = ratio.value() * (1 + feedback.value() * modulator);
        }

        @Override
        protected void emit() {
            double modulator = Sine.sinShifted(state[MODULATOR], phi.value());
            double carrier = Sine.sinShifted(state[CARRIER], index.value() * modulator);
            x.put(modulator);
            y.put(carrier);
            out.put(carrier);
        }
    }
}
