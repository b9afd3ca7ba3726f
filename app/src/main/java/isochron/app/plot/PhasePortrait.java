package isochron.app.plot;

import isochron.app.analysis.SampleRange;
import org.jspecify.annotations.Nullable;

/** One signal against another, as a glowing trail that keeps its scale. It belongs to one thread. */
public final class PhasePortrait {
    /** A point that takes longer than this to cross the picture is at rest. It is far slower than 0.01 Hz. */
    private static final double RESTING_CROSSING_SECONDS = 10_000;

    /** How long the trail of a point at rest takes to go. */
    private static final double FADE_SECONDS = 1.2;

    private final SteadyRange across = new SteadyRange(-1, 1);
    private final SteadyRange up = new SteadyRange(-1, 1);
    private final Trail trail = new Trail(across, up);
    private final TrailHead head = new TrailHead();
    private @Nullable TrailRenderer renderer;
    private double presentX;
    private double presentY;
    private double restSeconds;
    private int colour;
    private int hot;

    /** Adds the first {@code count} samples, one at least, which follow on from those before. */
    public void add(float[] x, float[] y, int count, double sampleRate) {
        double seconds = count / sampleRate;
        across.follow(x, 0, count, seconds);
        up.follow(y, 0, count, seconds);
        double moved = movement(x, count, presentX, across) + movement(y, count, presentY, up);
        boolean rests = moved < seconds / RESTING_CROSSING_SECONDS;
        if (!rests && restSeconds > FADE_SECONDS) {
            trail.clear();
        }
        restSeconds = rests ? restSeconds + seconds : 0;
        trail.extend(x, y, count, 1 / sampleRate);
        presentX = x[count - 1];
        presentY = y[count - 1];
    }

    /** Says that the next samples do not follow on: they are another voice's. */
    public void interrupt() {
        trail.clear();
    }

    /** Whether only a dot is left, so that the picture no longer changes. */
    public boolean isStill() {
        return restSeconds > 1.5 * FADE_SECONDS;
    }

    /** Where zero lies across the picture, 0..1 from the left; beyond that if it is out of view. */
    public double originX() {
        return inPicture(across.positionOf(0));
    }

    /** Where zero lies down the picture, 0..1 from the top. */
    public double originY() {
        return inPicture(1 - up.positionOf(0));
    }

    /** Sets the colour of the trail, and the one that its brightest parts go over to, as ARGB. */
    public void setColours(int trailColour, int hotColour) {
        if (trailColour != colour || hotColour != hot) {
            colour = trailColour;
            hot = hotColour;
            renderer = null;
        }
    }

    /** The next picture, {@code size} pixels square, as premultiplied ARGB. The next call overwrites it. */
    public int[] paint(int size, double elapsedSeconds) {
        if (renderer == null || renderer.size() != size) {
            renderer = new TrailRenderer(size);
            renderer.setColours(colour, hot);
        }
        double brightness = Math.max(0, 1 - restSeconds / FADE_SECONDS);
        int age = restSeconds > 0 ? 0 : head.advance(trail, elapsedSeconds);
        renderer.expose(trail, elapsedSeconds);
        renderer.begin(brightness);
        renderer.tail(trail, age, brightness);
        renderer.head(
                age > 0 ? trail.x(age) : across.positionOf(presentX), age > 0 ? trail.y(age) : up.positionOf(presentY));
        return renderer.finish();
    }

    private static double movement(float[] samples, int count, double before, SteadyRange range) {
        return SampleRange.of(samples, 0, count)
                        .union(new SampleRange(before, before))
                        .span()
                / range.extent().span();
    }

    private static double inPicture(double position) {
        return TrailRenderer.MARGIN + position * (1 - 2 * TrailRenderer.MARGIN);
    }
}
