package isochron.dynamics.calibration;

/** Solves {@code (shift*I - J) x = b} by Gaussian elimination with partial pivoting. A singular matrix gives NaN. */
final class LuDecomposition {
    private final double[][] rows;
    private final int[] pivots;

    LuDecomposition(int size) {
        rows = new double[size][size];
        pivots = new int[size];
    }

    void factor(double shift, double[][] jacobian) {
        int size = rows.length;
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                rows[i][j] = (i == j ? shift : 0) - jacobian[i][j];
            }
        }
        for (int k = 0; k < size; k++) {
            int pivot = k;
            for (int i = k + 1; i < size; i++) {
                pivot = Math.abs(rows[i][k]) > Math.abs(rows[pivot][k]) ? i : pivot;
            }
            pivots[k] = pivot;
            double[] top = rows[pivot];
            rows[pivot] = rows[k];
            rows[k] = top;
            for (int i = k + 1; i < size; i++) {
                double[] row = rows[i];
                row[k] /= top[k];
                for (int j = k + 1; j < size && row[k] != 0; j++) {
                    row[j] -= row[k] * top[j];
                }
            }
        }
    }

    /** Replaces {@code b} by {@code x}. */
    void solve(double[] b) {
        int size = rows.length;
        for (int i = 0; i < size; i++) {
            double sum = b[pivots[i]];
            b[pivots[i]] = b[i];
            for (int j = 0; j < i; j++) {
                sum -= rows[i][j] * b[j];
            }
            b[i] = sum;
        }
        for (int i = size - 1; i >= 0; i--) {
            for (int j = i + 1; j < size; j++) {
                b[i] -= rows[i][j] * b[j];
            }
            b[i] /= rows[i][i];
        }
    }
}
