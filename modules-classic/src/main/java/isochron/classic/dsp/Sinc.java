package isochron.classic.dsp;

/** The impulse response of a low-pass filter: a sinc under a Kaiser window. For building tables, as it is slow. */
public final class Sinc {
    private Sinc() {}

    /**
     * The response {@code time} samples from its centre.
     *
     * @param cutoff where the gain is one half, in cycles a sample
     * @param halfWidth how many samples the response lasts on each side
     * @param beta the window's shape: more gives a deeper stop band and a wider transition
     */
    public static double windowed(double time, double cutoff, double halfWidth, double beta) {
        double place = time / halfWidth;
        if (Math.abs(place) >= 1) {
            return 0;
        }
        double sinc = time == 0 ? 2 * cutoff : Math.sin(2 * Math.PI * cutoff * time) / (Math.PI * time);
        return sinc * besselAboveOne(beta * Math.sqrt(1 - place * place)) / besselAboveOne(beta);
    }

    /** I0(x) - 1. Without its pedestal the window ends at zero, and so its far side lobes fall faster. */
    private static double besselAboveOne(double x) {
        double sum = 0;
        double term = 1;
        for (int k = 1; term > 1e-10 * sum; k++) {
            term *= x * x / (4.0 * k * k);
            sum += term;
        }
        return sum;
    }
}
