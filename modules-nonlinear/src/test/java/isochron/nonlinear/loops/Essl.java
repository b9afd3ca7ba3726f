package isochron.nonlinear.loops;

/** Equations (9) to (11) of Essl's paper, in its own matrix form. */
final class Essl {
    static final double[] DIAMOND_Y = {1, 0, -1, 0};
    static final double[] L_SHAPE_X = {0.65, 0.75, -0.8, 0.6};
    static final double[] L_SHAPE_Y = {0.65, -0.7, -0.85, -0.6};

    private Essl() {}

    static double spline(double[] points, double tension, double phase) {
        double s = (1 - tension) / 2;
        double[][] matrix = {{0, 1, 0, 0}, {-s, 0, s, 0}, {2 * s, s - 3, 3 - 2 * s, -s}, {-s, 2 - s, s - 2, s}};
        int i = (int) Math.floor(phase * points.length);
        double t = phase * points.length - i;
        double sum = 0;
        for (int row = 0; row < 4; row++) {
            for (int column = 0; column < 4; column++) {
                sum += Math.pow(t, row) * matrix[row][column] * points[Math.floorMod(i - 1 + column, points.length)];
            }
        }
        return sum;
    }
}
