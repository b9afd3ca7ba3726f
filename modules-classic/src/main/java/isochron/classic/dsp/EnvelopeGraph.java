package isochron.classic.dsp;

import isochron.api.Input;
import isochron.api.Point;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** The curve of {@link Envelopes}. A stage's width follows the root of its time, so that a short attack can be seen. */
public final class EnvelopeGraph {
    private static final double SUSTAIN_WIDTH = 0.2;
    private static final int STAGE_STEPS = 24;

    /** Leaves a stage of no time a sliver, and keeps three of them from dividing by zero. */
    private static final double MIN_SECONDS = 1e-4;

    private EnvelopeGraph() {}

    /** At a peak of 1, since that knob is mostly left at 0 for the velocity to add to. */
    public static List<Point> graph(ToDoubleFunction<Input> knobs) {
        double attack = Math.sqrt(MIN_SECONDS + knobs.applyAsDouble(Envelopes.ATTACK));
        double decay = Math.sqrt(MIN_SECONDS + knobs.applyAsDouble(Envelopes.DECAY));
        double release = Math.sqrt(MIN_SECONDS + knobs.applyAsDouble(Envelopes.RELEASE));
        double sustain = knobs.applyAsDouble(Envelopes.SUSTAIN);
        double scale = (1 - SUSTAIN_WIDTH) / (attack + decay + release);
        Point peak = new Point(attack * scale, 1);
        List<Point> points = new ArrayList<>();
        addStage(points, new Point(0, 0), peak, Envelope.RISE);
        addStage(points, peak, new Point((attack + decay) * scale, sustain), Envelope.FALL);
        addStage(points, new Point(1 - release * scale, sustain), new Point(1, 0), Envelope.FALL);
        return points;
    }

    private static void addStage(List<Point> points, Point from, Point to, double timeConstants) {
        for (int step = 0; step <= STAGE_STEPS; step++) {
            double time = (double) step / STAGE_STEPS;
            double way = Math.expm1(-timeConstants * time) / Math.expm1(-timeConstants);
            points.add(new Point(from.x() + time * (to.x() - from.x()), from.y() + way * (to.y() - from.y())));
        }
    }
}
