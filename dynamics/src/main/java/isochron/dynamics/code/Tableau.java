package isochron.dynamics.code;

/** The weights of Dormand and Prince's Runge-Kutta pair of orders 5 and 4 (1980). */
public final class Tableau {
    /** The rates that a step works out. The last is the one at its end. */
    public static final int RATES = 7;

    private static final double[][] STAGES = {
        {},
        {1. / 5},
        {3. / 40, 9. / 40},
        {44. / 45, -56. / 15, 32. / 9},
        {19372. / 6561, -25360. / 2187, 64448. / 6561, -212. / 729},
        {9017. / 3168, -355. / 33, 46732. / 5247, 49. / 176, -5103. / 18656},
        {35. / 384, 0, 500. / 1113, 125. / 192, -2187. / 6784, 11. / 84}
    };

    private static final double[] ERROR = {
        71. / 57600, 0, -71. / 16695, 71. / 1920, -17253. / 339200, 22. / 525, -1. / 40
    };

    private Tableau() {}

    /** The weights of the earlier rates in the point at which a rate is worked out. */
    public static double[] stage(int rate) {
        return STAGES[rate].clone();
    }

    /** The weights of the rates in the estimate of a step's error. */
    public static double[] error() {
        return ERROR.clone();
    }
}
