package isochron.dynamics.kernel;

import isochron.dynamics.calibration.Attractor;

/**
 * Adaptive retuning, after Holopainen: it times the turns that come out, and trims the time scale toward the wanted rate.
 * At full strength it sums its errors, so the mean rate is exact however uneven the turns are.
 */
final class PitchLock {
    /** The fraction of a turn's error that is corrected at once. Slow enough to leave the unevenness of chaos alone. */
    private static final float RATE = 0.02f;

    /** One long silence must not wind the trim up. */
    private static final float LONGEST_TURN = 16;

    /** The natural logarithm of the greatest trim: a factor of 4. */
    private static final float MAX_TRIM = 1.39f;

    /** After so many turns, all but a twentieth of the first error is gone. */
    private static final int SETTLING_TURNS = (int) (3 / RATE);

    /** What the time scale is multiplied by. */
    float trim = 1;

    private float logTrim;
    private double wantedTurns;
    private float previous;
    private boolean isArmed;

    /** Whether the turn in progress began with a crossing, and so can be timed. */
    private boolean isTimed = true;

    private int timedTurns;

    boolean isSettled() {
        return timedTurns == SETTLING_TURNS;
    }

    /** Says that the phase has jumped, so that the turn in progress tells nothing. */
    void discardTurn() {
        isTimed = false;
        isArmed = false;
    }

    /**
     * Takes one sample, and says whether the trim has changed.
     *
     * @param ac the sound, less its mean
     * @param depth how far below its mean the sound reaches
     * @param turns the turns that the sample should have taken
     * @param strength the fraction of the error to remove, 0..1
     */
    boolean hear(float ac, float depth, float turns, float strength) {
        float before = previous;
        previous = ac;
        wantedTurns += turns;
        if (!isArmed || ac < 0) {
            isArmed |= ac < -Attractor.TURN_DEPTH * Math.abs(depth);
            return false;
        }
        isArmed = false;
        double sinceCrossing = turns * ac / (ac - before);
        float error = (float) Math.min(LONGEST_TURN, wantedTurns - sinceCrossing) - 1;
        wantedTurns = sinceCrossing;
        if (!isTimed) {
            isTimed = true;
            return false;
        }
        timedTurns = Math.min(SETTLING_TURNS, timedTurns + 1);
        logTrim += RATE * (strength * error - (1 - strength) * logTrim);
        logTrim = Math.abs(logTrim) < 1e-9f ? 0 : Math.max(-MAX_TRIM, Math.min(MAX_TRIM, logTrim));
        trim = (float) Math.exp(logTrim);
        return true;
    }
}
