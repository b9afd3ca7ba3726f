package isochron.nonlinear.loops;

import isochron.api.Display;
import isochron.api.Input;
import isochron.api.Point;
import isochron.api.Setting;
import isochron.api.dsp.Signals;
import java.util.ArrayList;
import java.util.List;

/** One voice's view of a loop: at a tension, turned by an angle, and scaled down if it would leave -1..1. */
final class Projection {
    static final String SOURCE =
            "Georg Essl, Deforming the Oscillator: Iterative Phases over Parametrizable Closed Paths (DAFx, 2022)";

    private static final int TRACE_STEPS = 256;

    private final Loop loop;
    private final ProjectionPeaks reach;
    private double tension = Double.NaN;
    private double angle;
    private double sine;
    private double cosine;

    Projection(Loop loop, ProjectionPeaks reach) {
        this.loop = loop;
        this.reach = reach;
    }

    static Input tension(String name) {
        return Input.knob(name, Loop.MIN_TENSION, Loop.MAX_TENSION)
                .help("At 0 the loop is smooth, at 1 a polygon, and beyond that it curls. The circle has none");
    }

    static Input angle(String name) {
        return Input.knob(name, -0.5, 0.5)
                .limitedTo(-Input.UNLIMITED, Input.UNLIMITED)
                .unit("cycles")
                .help("Turns the loop anticlockwise before its height is heard");
    }

    /** The card's drawing of a loop. */
    static Display.Loop display(Setting.Points shape, boolean evenSides, Input tension, Input angle) {
        return new Display.Loop(
                shape,
                (points, knobs) ->
                        trace(new Loop(points, evenSides), knobs.applyAsDouble(tension), knobs.applyAsDouble(angle)));
    }

    void set(double newTension, double angleCycles) {
        if (newTension != tension || angleCycles != angle) {
            tension = newTension;
            angle = angleCycles;
            double gain = reach.gain(tension, angle);
            sine = gain * Signals.sinCycles(angle);
            cosine = angle == 0 ? gain : gain * Signals.sinCycles(angle + 0.25);
        }
    }

    /** See {@link Loop#evenness}. */
    double evenness() {
        return loop.evenness(tension);
    }

    /** The weight of the loop's own x in what is heard. */
    double weightOfX() {
        return sine;
    }

    double weightOfY() {
        return cosine;
    }

    /** What is heard at a phase from 0 to 1, with all its harmonics. */
    double height(double phase) {
        double height = cosine * loop.y(phase, tension);
        return sine == 0 ? height : height + sine * loop.x(phase, tension);
    }

    /** The other coordinate of the turned loop. */
    double width(double phase) {
        return cosine * loop.x(phase, tension) - sine * loop.y(phase, tension);
    }

    private static Display.Trace trace(Loop loop, double tension, double angleCycles) {
        double sine = Math.sin(2 * Math.PI * angleCycles);
        double cosine = Math.cos(2 * Math.PI * angleCycles);
        double size = Math.max(1, loop.reach(tension, sine, cosine));
        List<Point> outline = new ArrayList<>();
        List<Double> waveform = new ArrayList<>();
        for (int i = 0; i < TRACE_STEPS; i++) {
            double phase = (double) i / TRACE_STEPS;
            Point point = new Point(loop.x(phase, tension), loop.y(phase, tension));
            outline.add(point);
            waveform.add((point.x() * sine + point.y() * cosine) / size);
        }
        return new Display.Trace(outline, waveform);
    }
}
