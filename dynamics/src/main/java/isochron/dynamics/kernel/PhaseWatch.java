package isochron.dynamics.kernel;

/**
 * Finds out whether one oscillator repeats at the rate that is asked of it, by the drift of a harmonic's phase from one window
 * to the next. It is for systems with events or delays: they often have several cycles, and no table to compare a state with.
 * While all is well it measures only now and then.
 */
final class PhaseWatch {
    private static final int WINDOW_TURNS = 16;

    /** Fewer windows in a row may be the passage from one setting of a knob to another. */
    private static final int WINDOWS_OFF = 4;

    private static final double PAUSE_SECONDS = 0.5;

    /** A harmonic above this, in cycles a sample, is too near its aliases. */
    private static final double MAX_FREQUENCY = 0.25;

    private boolean isMeasuring;
    private boolean wasForced;
    private double pauseSeconds;
    private int harmonic = 1;
    private int windowTurns;
    private double turns;
    private double inPhase;
    private double quadrature;
    /** In turns; NaN before the first window. */
    private double formerPhase;

    private int windowsOff;

    boolean isMeasuring() {
        return isMeasuring;
    }

    /** Follows a start on the cycle. */
    void restart() {
        wasForced = false;
        isMeasuring = false;
    }

    /**
     * The control-rate update. Says whether the pitch is off by more than is allowed.
     *
     * @param isSteady whether the oscillator is tuned to a cycle at exactly its parameters
     * @param force after any, a pitch is the player's own business until the next start
     */
    boolean update(double seconds, boolean isSteady, int turnsPerCycle, double cycles, float force) {
        wasForced |= force != 0;
        pauseSeconds -= seconds;
        boolean measures = isSteady && !wasForced && pauseSeconds <= 0 && cycles * turnsPerCycle < MAX_FREQUENCY;
        if (!measures || !isMeasuring || harmonic != turnsPerCycle) {
            harmonic = turnsPerCycle;
            windowTurns = harmonic * Math.max(1, WINDOW_TURNS / harmonic);
            turns = 0;
            inPhase = 0;
            quadrature = 0;
            formerPhase = Double.NaN;
            windowsOff = 0;
        }
        isMeasuring = measures;
        return windowsOff >= WINDOWS_OFF;
    }

    /** Takes in the mean sound of a sample that was to take so many cycles. */
    void hear(float sound, float cycles) {
        double step = (double) cycles * harmonic;
        inPhase += step * sound * wave(turns + 0.25);
        quadrature += step * sound * wave(turns);
        turns += step;
        if (turns >= windowTurns) {
            double phase = Math.atan2(quadrature, inPhase) / (2 * Math.PI);
            double drift = Math.abs(Math.IEEEremainder(phase - formerPhase, 1)) / windowTurns;
            if (!Double.isNaN(drift)) {
                windowsOff = PitchWatch.centsFlat(1 - drift) > PitchWatch.MAX_CENTS ? windowsOff + 1 : 0;
                pauseSeconds = windowsOff == 0 ? PAUSE_SECONDS : 0;
            }
            formerPhase = phase;
            turns -= windowTurns;
            inPhase = 0;
            quadrature = 0;
        }
    }

    /** Two parabolas that are nearly a sine. */
    private static double wave(double turns) {
        double offset = turns - Math.rint(turns);
        return offset * (0.5 - Math.abs(offset));
    }
}
