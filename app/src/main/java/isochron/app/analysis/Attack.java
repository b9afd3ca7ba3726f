package isochron.app.analysis;

/** How long a sound takes to build up. */
public final class Attack {
    /** The usual end of a rise time. */
    private static final double FRACTION_OF_PEAK = 0.9;

    private Attack() {}

    /**
     * The samples until the signal first gets nine tenths as far from its value at rest as it ever does. NaN if it never
     * leaves rest.
     */
    public static double samples(float[] signal, double rest) {
        SampleRange extent = SampleRange.of(signal);
        double farthest = Math.max(extent.high() - rest, rest - extent.low());
        if (farthest < SampleRange.SILENT_SPAN) {
            return Double.NaN;
        }
        int count = 0;
        while (Math.abs(signal[count] - rest) < FRACTION_OF_PEAK * farthest) {
            count++;
        }
        return count + 1;
    }
}
