package isochron.app.plot;

/**
 * The bright head of a portrait. On a slow path it is the present. On one too fast for the eye it moves in slow motion, as
 * under a stroboscope: it still lingers where the system lingers, and leaps where that leaps.
 */
final class TrailHead {
    /** About the marks in one turn round a cycle that fills the picture. */
    static final int MARKS_PER_TURN = (int) (3 / Trail.STEP);

    /** Turns that take longer than this can be followed as they happen. */
    private static final double VISIBLE_TURN_SECONDS = 0.3;

    private static final double SLOW_MOTION_TURN_SECONDS = 2;

    /** How much a mark's heading counts beside its place, so that the head keeps to its branch where paths cross. */
    private static final double HEADING_WEIGHT = 16;

    private double x;
    private double y;
    private double headingX;
    private double headingY;

    /** Moves on, and returns the age of the mark that the head is at. */
    int advance(Trail trail, double elapsedSeconds) {
        int oldest = trail.size() - 1;
        double turnSeconds = oldest < 2 ? 0 : trail.secondsAgo(oldest) / oldest * MARKS_PER_TURN;
        if (oldest < 2 * MARKS_PER_TURN || turnSeconds > VISIBLE_TURN_SECONDS) {
            return 0;
        }
        int age = nearest(trail, MARKS_PER_TURN / 2, oldest - MARKS_PER_TURN);
        double until = trail.secondsAgo(age) - turnSeconds * elapsedSeconds / SLOW_MOTION_TURN_SECONDS;
        do {
            age--;
        } while (age > 0 && (trail.secondsAgo(age - 1) > until || trail.isGuess(age)));
        x = trail.x(age);
        y = trail.y(age);
        headingX = x - trail.x(age + 1);
        headingY = y - trail.y(age + 1);
        return age;
    }

    private int nearest(Trail trail, int newest, int oldest) {
        int best = newest;
        double least = Double.MAX_VALUE;
        for (int age = newest; age <= oldest; age++) {
            double dx = trail.x(age) - x;
            double dy = trail.y(age) - y;
            double turnX = trail.x(age) - trail.x(age + 1) - headingX;
            double turnY = trail.y(age) - trail.y(age + 1) - headingY;
            double miss = dx * dx + dy * dy + HEADING_WEIGHT * (turnX * turnX + turnY * turnY);
            if (miss < least) {
                least = miss;
                best = age;
            }
        }
        return best;
    }
}
