package isochron.nonlinear;

/** A plain Runge-Kutta solver in doubles, which shares nothing with the modules that it judges. */
public final class ReferenceSolver {
    /** The right-hand side of a system. */
    @FunctionalInterface
    public interface Field {
        double[] at(double time, double[] state);
    }

    private final Field field;
    private double[] state;
    private double time;

    public ReferenceSolver(Field field, double... start) {
        this.field = field;
        this.state = start.clone();
    }

    /** Moves on by a time in steps of at most {@code longestStep}, and gives the state. */
    public double[] advance(double duration, double longestStep) {
        int steps = (int) Math.ceil(Math.abs(duration) / longestStep);
        for (int i = 0; i < steps; i++) {
            double h = duration / steps;
            double[] a = field.at(time, state);
            double[] b = field.at(time + h / 2, plus(state, h / 2, a));
            double[] c = field.at(time + h / 2, plus(state, h / 2, b));
            double[] d = field.at(time + h, plus(state, h, c));
            state = plus(state, h / 6, plus(plus(a, 1, d), 2, plus(b, 1, c)));
            time += h;
        }
        return state;
    }

    private static double[] plus(double[] x, double factor, double[] y) {
        double[] sum = x.clone();
        for (int i = 0; i < sum.length; i++) {
            sum[i] += factor * y[i];
        }
        return sum;
    }
}
