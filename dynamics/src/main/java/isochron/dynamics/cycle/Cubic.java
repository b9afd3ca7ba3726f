package isochron.dynamics.cycle;

import java.util.List;

/** Cubics over 0..1, kept as four coefficients in an array, from the constant term up. */
public final class Cubic {
    /** The coefficients of one cubic. */
    public static final int TERMS = 4;

    /** Chebyshev's extreme points. They include both ends, so neighbouring cubics meet. */
    public static final List<Double> NODES = List.of(0.0, 0.25, 0.75, 1.0);

    private Cubic() {}

    /** For each column, the cubic through its values at the {@link #NODES}, which are the rows. */
    public static double[] through(double[][] values) {
        double[] terms = new double[TERMS * values[0].length];
        for (int column = 0; column < values[0].length; column++) {
            double start = values[0][column];
            double early = values[1][column] - start;
            double late = values[2][column] - start;
            double end = values[3][column] - start;
            terms[TERMS * column] = start;
            terms[TERMS * column + 1] = 8 * early - 8 * late / 3 + end;
            terms[TERMS * column + 2] = (40 * late - 56 * early - 16 * end) / 3;
            terms[TERMS * column + 3] = (32 * (early - late) + 16 * end) / 3;
        }
        return terms;
    }

    /** The value of one of the cubics in an array. */
    public static double at(double[] terms, int column, double s) {
        int i = TERMS * column;
        return terms[i] + s * (terms[i + 1] + s * (terms[i + 2] + s * terms[i + 3]));
    }

    static double slope(double[] terms, int column, double s) {
        int i = TERMS * column;
        return terms[i + 1] + s * (2 * terms[i + 2] + s * 3 * terms[i + 3]);
    }
}
