package isochron.dynamics.kernel;

/** Measures how flat one oscillator is for want of steps. It counts only while the step budget has lately been low. */
final class PitchWatch {
    /** A miss of more than this is told. */
    static final double MAX_CENTS = 5;

    /** Long enough to hold several periods of a low note. */
    private static final double WINDOW_SECONDS = 0.1;

    /** How long counting goes on after the budget was last low. A spike may empty it for a few samples in a period. */
    private static final double ALERT_SECONDS = 1;

    private double alertSeconds;
    private double windowSeconds;
    private double wantedCycles;
    private double lostCycles;

    boolean isAlert() {
        return alertSeconds > 0;
    }

    /** Counts the cycles that a sample was to take, and the fraction of them for which no steps were left. */
    void count(float cycles, float lostFraction) {
        wantedCycles += cycles;
        lostCycles += cycles * lostFraction;
    }

    /** The control-rate update. Gives the cents by which a window that has just ended was flat, and otherwise zero. */
    double update(double seconds, float stepBudget) {
        alertSeconds =
                stepBudget < OutputStage.LOW_STEP_BUDGET || lostCycles > 0 ? ALERT_SECONDS : alertSeconds - seconds;
        windowSeconds = wantedCycles > 0 ? windowSeconds + seconds : 0;
        if (windowSeconds < WINDOW_SECONDS) {
            return 0;
        }
        double cents = centsFlat(1 - lostCycles / wantedCycles);
        windowSeconds = 0;
        wantedCycles = 0;
        lostCycles = 0;
        return cents;
    }

    /** Of a frequency that is this fraction of the wanted one; at most ten octaves. */
    static double centsFlat(double fraction) {
        return -1200 * Math.log(Math.max(fraction, 1. / 1024)) / Math.log(2);
    }
}
