package isochron.nonlinear.loops;

import isochron.api.Block;
import isochron.api.Category;
import isochron.api.Display;
import isochron.api.Input;
import isochron.api.ModuleSpec;
import isochron.api.ModuleType;
import isochron.api.Output;
import isochron.api.Processor;
import isochron.api.Setting;
import isochron.api.Settings;
import isochron.api.Setup;
import isochron.api.Sleep;
import isochron.api.VoiceProcessor;
import isochron.api.dsp.PhaseFeedback;
import isochron.api.dsp.Signals;
import isochron.nonlinear.wavetable.Playhead;
import isochron.nonlinear.wavetable.Wavetable;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** A band-limited oscillator that goes round a closed curve. */
public final class SplineLoop implements ModuleType {
    private static final Setting.Points SHAPE = Loop.setting("shape", "diamond").help("The loop: drag its points");
    private static final Setting.Toggle EVEN_SIDES = Setting.toggle("even-sides", true)
            .help("At a tension of 1, travels each side at a steady speed. Off, it halts at every corner");
    private static final Input TENSION = Projection.tension("tension").startingAt(3);
    private static final Input ANGLE = Projection.angle("angle");
    private static final Input FEEDBACK =
            Input.knob("feedback", -1, 1).unit("rad").help("How far the output pushes its own phase");
    private static final Output OUT = Output.OUT.help("The height of the turned loop, band-limited");
    private static final Output AC = Output.audio("ac").help("The same without its mean");
    private static final Output X = Output.control("x").help("Across the turned loop; not band-limited");
    private static final Output Y = Output.control("y").help("Up the turned loop; not band-limited");

    @Override
    public ModuleSpec spec(Settings settings) {
        return ModuleSpec.named("nonlinear.spline-loop", "Spline loop")
                .in(Category.LOOPS)
                .describedAs("Draw a loop and hear its height: from a sine through a triangle to glassy, folded tones"
                        + " as the tension rises.")
                .withEquations("""
                        (x, y) = P(phase + pm + feedback out / 2 pi), turned by angle
                        P: a closed Catmull-Rom spline with slope s = (1 - tension)/2
                        out = y""")
                .citing(Projection.SOURCE)
                .tagged("catmull-rom", "wavetable", "draw", "shape")
                .sleeping(Sleep.WITH_OSCILLATORS)
                .with(Playhead.INPUTS)
                .with(TENSION, ANGLE, FEEDBACK, SHAPE, EVEN_SIDES, OUT, AC, X, Y)
                .with(Projection.display(SHAPE, settings.get(EVEN_SIDES), TENSION, ANGLE), new Display.Portrait(X, Y));
    }

    @Override
    public Processor create(Setup setup) {
        Loop loop = new Loop(setup.get(SHAPE), setup.get(EVEN_SIDES));
        ProjectionPeaks reach = new ProjectionPeaks(loop);
        Coordinate x = Coordinate.of(loop::x);
        Coordinate y = Coordinate.of(loop::y);
        return Processor.perVoice(() -> new Voice(new Projection(loop, reach), x, y, setup.sampleRate()));
    }

    /** A coordinate is linear in the tension, and in the evenness, so three tables give it at all tensions. */
    private record Coordinate(Wavetable slack, Wavetable perTension, Wavetable perEvenness) {
        /** The harmonics of a spline fall as 1/k², so what folds back from beyond these is negligible. */
        private static final int STEPS = 16_384;

        static Coordinate of(DoubleBinaryOperator curve) {
            return new Coordinate(
                    table(phase -> curve.applyAsDouble(phase, 0)),
                    table(phase -> (curve.applyAsDouble(phase, 2) - curve.applyAsDouble(phase, 0)) / 2),
                    table(phase -> curve.applyAsDouble(phase, 1)
                            - (curve.applyAsDouble(phase, 0) + curve.applyAsDouble(phase, 2)) / 2));
        }

        private static Wavetable table(DoubleUnaryOperator wave) {
            return new Wavetable(IntStream.range(0, STEPS)
                    .mapToDouble(i -> wave.applyAsDouble((double) i / STEPS))
                    .toArray());
        }

        double at(Playhead head, double tension, double evenness) {
            double eased = slack.at(head) + tension * perTension.at(head);
            return evenness == 0 ? eased : eased + evenness * perEvenness.at(head);
        }
    }

    private static final class Voice implements VoiceProcessor {
        private final Projection projection;
        private final Coordinate loopX;
        private final Coordinate loopY;
        private final Playhead head;
        private PhaseFeedback fedBack;

        Voice(Projection projection, Coordinate loopX, Coordinate loopY, double sampleRate) {
            this.projection = projection;
            this.loopX = loopX;
            this.loopY = loopY;
            head = new Playhead(sampleRate);
            fedBack = new PhaseFeedback(sampleRate);
        }

        @Override
        public void process(Block block) {
            float[] tension = block.read(TENSION);
            float[] angle = block.read(ANGLE);
            float[] feedback = block.read(FEEDBACK);
            float[] out = block.write(OUT);
            float[] ac = block.write(AC);
            float[] x = block.write(X);
            float[] y = block.write(Y);
            boolean drawn = block.isUsed(X) || block.isUsed(Y);
            head.open(block);
            for (int i = 0; i < block.frames(); i++) {
                projection.set(tension[i], angle[i]);
                head.advance(i, feedback[i] * fedBack.value() / (2 * Math.PI), 1 + 2 * Math.abs(feedback[i]));
                double wave = projection.weightOfY() * loopY.at(head, tension[i], projection.evenness());
                if (projection.weightOfX() != 0) {
                    wave += projection.weightOfX() * loopX.at(head, tension[i], projection.evenness());
                }
                double height = Signals.flush(wave + mean());
                fedBack.write(height);
                ac[i] = (float) wave;
                out[i] = (float) height;
                if (drawn) {
                    x[i] = (float) projection.width(head.position());
                    y[i] = (float) projection.height(head.position());
                }
            }
        }

        /** Tension adds nothing to the mean, which is that of the points. */
        private double mean() {
            return projection.weightOfX() * loopX.slack().mean()
                    + projection.weightOfY() * loopY.slack().mean();
        }

        @Override
        public void wake(long missedFrames) {
            head.skip(missedFrames);
            fedBack.reset();
        }

        @Override
        public void reset() {
            fedBack.reset();
        }

        @Override
        public void takeOver(VoiceProcessor previous) {
            if (previous instanceof Voice old) {
                head.takeOver(old.head);
                fedBack = old.fedBack;
            }
        }
    }
}
