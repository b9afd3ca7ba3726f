package isochron.dynamics.language;

/** Gauss's error function, which the JDK lacks. */
final class ErrorFunction {
    /** From here on the function differs from 1 by less than a double's rounding. */
    private static final double SATURATION = 6;

    private ErrorFunction() {}

    /** By the series whose terms all have one sign, so that nothing cancels. */
    static double erf(double x) {
        if (Math.abs(x) >= SATURATION) {
            return Math.signum(x);
        }
        double term = x;
        double sum = x;
        for (int odd = 3; Math.abs(term) > 1e-17 * Math.abs(sum); odd += 2) {
            term *= 2 * x * x / odd;
            sum += term;
        }
        return 2 / Math.sqrt(Math.PI) * Math.exp(-x * x) * sum;
    }
}
