package isochron.dynamics.kernel;

/**
 * A modulated phase during one sample, in cycles, as u runs from -1 to 1: the polynomial through the phases at the ends of
 * the last six samples. It needs no later sample, so it adds no delay. A straight line would lose a part of the index, and
 * its corners would alias.
 */
final class PhaseCurve {
    // The phases at the two ends of the sample, and bounds on all those within it.
    double begin;
    double lowest;
    double highest;
    double end;
    /** The change of phase during the sample. */
    double advance;
    /** A bound on how far the curve is from the straight line between its ends. */
    double sag;

    // Backward differences of the phase, of the second to the fourth order.
    private double second;
    private double third;
    private double fourth;

    // The curve is its chord plus (u^2 - 1) times the cubic with these coefficients.
    private double q0;
    private double q1;
    private double q2;
    private double q3;

    /** Begins at a phase, as if it had always advanced steadily. */
    void start(double phase, double steadyAdvance) {
        end = phase;
        advance = steadyAdvance;
        second = 0;
        third = 0;
        fourth = 0;
    }

    /** Moves on to the next sample. This is Newton's backward formula. */
    void next(double change) {
        double newSecond = change - advance;
        double newThird = newSecond - second;
        double newFourth = newThird - third;
        double a = newThird * (1. / 48);
        double b = newFourth * (1. / 384);
        q3 = (newFourth - fourth) * (1. / 3840);
        q2 = b + 15 * q3;
        q1 = a + 8 * b + 71 * q3;
        q0 = newSecond * (1. / 8) + 3 * a + 15 * b + 105 * q3;
        sag = Math.abs(q0) + Math.abs(q1) + Math.abs(q2) + Math.abs(q3);
        begin = end;
        end += change;
        // The curve cannot turn while its chord is steeper than all that is added to it.
        double overshoot = Math.abs(change) > 4 * sag ? 0 : sag;
        lowest = (change < 0 ? end : begin) - overshoot;
        highest = (change < 0 ? begin : end) + overshoot;
        advance = change;
        second = newSecond;
        third = newThird;
        fourth = newFourth;
    }

    double at(double u) {
        double square = u * u;
        return end + (u - 1) * (0.5 * advance) + (square - 1) * (q0 + q1 * u + (q2 + q3 * u) * square);
    }

    /** Moves the whole curve. */
    void shift(double cycles) {
        begin += cycles;
        end += cycles;
        lowest += cycles;
        highest += cycles;
    }

    /** Gives up the way through this sample, and only ends at a phase. */
    void skipTo(double phase) {
        end = phase;
        lowest = phase;
        highest = phase;
    }
}
