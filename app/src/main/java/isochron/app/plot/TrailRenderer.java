package isochron.app.plot;

/** Draws a trail that fades with age, and a bright head on it. */
final class TrailRenderer {
    /** The fraction of the width that is left free on each side. */
    static final double MARGIN = 0.11;

    /** The width at which a line is one pixel thick. */
    private static final double PLAIN_SIZE = 128;

    private static final double FADE_SECONDS = 0.13;

    /** The light of a typical lit pixel, where 1 is the full colour and more turns hot. */
    private static final double TRAIL_LIGHT = 0.5;

    /** Light grows in proportion up to about so many times the typical, and then levels off. */
    private static final float KNEE = 2.5f;

    private static final double TAIL_LIGHT = 2.4;
    private static final double HEAD_LIGHT = 6;
    private static final double HEAD_RADIUS = 1.7;
    private static final double GLOW_LIGHT = 0.85;
    private static final double GLOW_RADIUS = 3;
    private static final int TAIL_MARKS = TrailHead.MARKS_PER_TURN / 2;

    /** Light is looked up in a table of so many tones for each unit, up to the hot colour. */
    private static final int TONES_PER_UNIT = 128;

    private static final int HOTTEST = 4;

    private final int size;
    private final double thickness;
    private final IntensityBuffer faded;
    private final IntensityBuffer sharp;
    private final IntensityBuffer glow;
    private final int[] tones = new int[HOTTEST * TONES_PER_UNIT];
    private final int[] argb;

    TrailRenderer(int size) {
        this.size = size;
        thickness = Math.max(1, size / PLAIN_SIZE);
        faded = new IntensityBuffer(size);
        sharp = new IntensityBuffer(size);
        glow = new IntensityBuffer(size);
        argb = new int[size * size];
    }

    int size() {
        return size;
    }

    /** Faint light is the colour, partly transparent; strong light goes over to the hot colour. */
    void setColours(int colour, int hot) {
        for (int tone = 0; tone < tones.length; tone++) {
            double intensities = (double) tone / TONES_PER_UNIT;
            int opaque = Palette.blend(colour, hot, Math.max(0, (intensities - 1) / (HOTTEST - 1)));
            tones[tone] = Palette.blend(0, opaque | 0xff000000, 1 - Math.exp(-1.7 * intensities));
        }
    }

    /** Dims the fading trail for the time that has passed, and adds the trail to it. */
    void expose(Trail trail, double elapsedSeconds) {
        float kept = (float) Math.exp(-elapsedSeconds / FADE_SECONDS);
        float[] pixels = faded.pixels;
        for (int i = 0; i < pixels.length; i++) {
            pixels[i] = pixels[i] < 1e-6f ? 0 : pixels[i] * kept;
        }
        for (int age = 0; age < trail.size(); age++) {
            double recency = 1 - (double) age / Trail.CAPACITY;
            stroke(faded, trail, age, recency * recency * trail.trust(age));
            if (trail.surplus(age) > 0) {
                faded.point(
                        pixel(trail.x(age)),
                        pixel(1 - trail.y(age)),
                        recency * recency * trail.surplus(age) * Trail.STEP * size * (1 - 2 * MARGIN));
            }
        }
    }

    /**
     * Starts a picture from the fading trail, exposed so that one cycle drawn a dozen times is no brighter than chaos
     * drawn once.
     */
    void begin(double brightness) {
        double sum = 0;
        double roots = 0;
        for (float intensities : faded.pixels) {
            sum += intensities;
            roots += intensities > 0 ? Math.sqrt(intensities) : 0;
        }
        // Roots, so that a few bright spots do not darken the rest.
        float typical = sum > 0 ? (float) (sum * sum / (roots * roots)) : 1;
        float gain = (float) ((1 + KNEE) * brightness * TRAIL_LIGHT * Math.sqrt(thickness));
        for (int i = 0; i < argb.length; i++) {
            sharp.pixels[i] = gain * faded.pixels[i] / (faded.pixels[i] + KNEE * typical);
        }
    }

    /** Adds the head's tail, behind the mark of this age. */
    void tail(Trail trail, int headAge, double brightness) {
        for (int back = 0; back < TAIL_MARKS && trail.isJoined(headAge + back); back++) {
            double recency = 1 - (double) back / TAIL_MARKS;
            double intensities = brightness * TAIL_LIGHT * thickness * recency * recency * recency;
            stroke(sharp, trail, headAge + back, intensities * Math.sqrt(trail.trust(headAge + back)));
        }
    }

    /** Adds the head's head, at a place from 0 to 1 each way. */
    void head(double x, double y) {
        sharp.spot(pixel(x), pixel(1 - y), HEAD_RADIUS * thickness, HEAD_LIGHT);
    }

    /** The picture with its glow, as premultiplied ARGB. The next call overwrites it. */
    int[] finish() {
        if (thickness >= 2) {
            sharp.blur(sharp, 1);
        }
        int radius = (int) Math.round(GLOW_RADIUS * thickness);
        glow.blur(sharp, radius);
        glow.blur(glow, radius);
        for (int i = 0; i < argb.length; i++) {
            int tone = (int) ((sharp.pixels[i] + (float) GLOW_LIGHT * glow.pixels[i]) * TONES_PER_UNIT);
            argb[i] = tones[Math.max(0, Math.min(tones.length - 1, tone))];
        }
        return argb;
    }

    private void stroke(IntensityBuffer intensities, Trail trail, int age, double brightness) {
        if (trail.isJoined(age)) {
            intensities.line(
                    pixel(trail.x(age + 1)),
                    pixel(1 - trail.y(age + 1)),
                    pixel(trail.x(age)),
                    pixel(1 - trail.y(age)),
                    brightness);
        }
    }

    private double pixel(double position) {
        return (MARGIN + position * (1 - 2 * MARGIN)) * size - 0.5;
    }
}
