package isochron.nonlinear.loops;

import isochron.api.Category;
import isochron.api.Input;
import isochron.api.ModuleSpec;
import isochron.api.ModuleType;
import isochron.api.Output;
import isochron.api.Processor;
import isochron.api.Setting;
import isochron.api.Settings;
import isochron.api.Setup;
import isochron.api.Sleep;
import isochron.nonlinear.stepping.StepClock;
import isochron.nonlinear.stepping.SteppedInput;
import isochron.nonlinear.stepping.SteppedOutput;
import isochron.nonlinear.stepping.SteppedVoice;

/** The circle map, with a loop in place of each of its two sines. */
public final class CircleMap implements ModuleType {
    private static final Setting.Points SHAPE = Loop.setting("shape", "circle").help("The loop that is heard, p0");
    private static final Setting.Points FEEDBACK_SHAPE =
            Loop.setting("feedback-shape", "circle").help("The loop that is fed back, p1");
    private static final Input K = Input.knob("k", 0, 1.5)
            .exponential()
            .help("Feedback. It brightens and lowers the tone, and stops it at 2 pi f/clock; above 1 lies chaos");
    private static final Input MOD = Input.control("mod").unit("cycles").help("Added to the phase at each step");
    private static final Input TENSION = Projection.tension("tension");
    private static final Input ANGLE = Projection.angle("angle");
    private static final Input FEEDBACK_TENSION = Projection.tension("feedback-tension");
    private static final Input FEEDBACK_ANGLE = Projection.angle("feedback-angle");
    private static final Output OUT = Output.OUT.help("p0(x)");
    private static final Output PHASE = Output.control("phase").help("x, from 0 to 1");

    @Override
    public ModuleSpec spec(Settings settings) {
        return ModuleSpec.named("nonlinear.circle-map", "Circle map")
                .in(Category.LOOPS)
                .describedAs("A phase that is pushed by where it stands: a sine that leans into a buzz, locks to"
                        + " fractions of its clock, and turns to noise.")
                .withEquations("""
                        x[n] = x[n-1] + f/clock + (k / 2 pi) p1(x[n-1]) + mod   (mod 1)
                        out = p0(x[n])""")
                .citing(Projection.SOURCE)
                .tagged("arnold tongue", "mode locking", "feedback", "chaos", "map")
                .sleeping(Sleep.WITH_OSCILLATORS)
                .with(SteppedVoice.INPUTS)
                .with(K, MOD, TENSION, ANGLE, FEEDBACK_TENSION, FEEDBACK_ANGLE)
                .with(SHAPE, FEEDBACK_SHAPE, StepClock.SETTING, OUT, PHASE)
                .with(
                        Projection.display(SHAPE, false, TENSION, ANGLE),
                        Projection.display(FEEDBACK_SHAPE, false, FEEDBACK_TENSION, FEEDBACK_ANGLE));
    }

    @Override
    public Processor create(Setup setup) {
        StepClock clock = StepClock.ofMap(setup);
        Loop heard = new Loop(setup.get(SHAPE), false);
        Loop fedBack = new Loop(setup.get(FEEDBACK_SHAPE), false);
        ProjectionPeaks heardPeaks = new ProjectionPeaks(heard);
        ProjectionPeaks fedBackPeaks = new ProjectionPeaks(fedBack);
        return Processor.perVoice(
                () -> new Voice(clock, new Projection(heard, heardPeaks), new Projection(fedBack, fedBackPeaks)));
    }

    private static final class Voice extends SteppedVoice {
        private final SteppedInput k = steppedInput(K);
        private final SteppedInput mod = steppedInput(MOD);
        private final SteppedInput tension = steppedInput(TENSION);
        private final SteppedInput angle = steppedInput(ANGLE);
        private final SteppedInput feedbackTension = steppedInput(FEEDBACK_TENSION);
        private final SteppedInput feedbackAngle = steppedInput(FEEDBACK_ANGLE);
        private final SteppedOutput out = steppedOutput(OUT);
        private final SteppedOutput phase = phaseOutput(PHASE);
        private final Projection p0;
        private final Projection p1;

        Voice(StepClock clock, Projection p0, Projection p1) {
            super(clock, 1);
            this.p0 = p0;
            this.p1 = p1;
        }

        @Override
        protected void step(double cycles) {
            p1.set(feedbackTension.value(), feedbackAngle.value());
            state[0] = wrap(state[0] + cycles + k.value() / (2 * Math.PI) * p1.height(state[0]) + mod.value());
        }

        @Override
        protected void skip(double cycles, double steps) {
            if (k.value() == 0) {
                state[0] = wrap(state[0] + (cycles + mod.value()) * steps);
            }
        }

        @Override
        protected void emit() {
            p0.set(tension.value(), angle.value());
            out.put(p0.height(state[0]));
            phase.put(state[0]);
        }
    }
}
