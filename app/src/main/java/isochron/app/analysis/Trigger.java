package isochron.app.analysis;

/** Finds where a scope's sweep should start, so that a repeating wave stands still. */
public final class Trigger {
    private Trigger() {}

    /**
     * A place, between samples and at most {@code latest}, at which the signal rises through the middle of its range. Of
     * several in one period it takes the one that leads to the highest peak, which is the same one in every period.
     *
     * @param period the samples before {@code latest} to look in
     * @return {@code latest} if there is no such place
     */
    public static double find(float[] samples, int latest, double period) {
        int from = Math.max(1, latest - (int) Math.ceil(period));
        int peak = from;
        for (int i = from; i <= latest; i++) {
            peak = samples[i] > samples[peak] ? i : peak;
        }
        double level = SampleRange.of(samples, from, latest + 1).middle();
        for (int i = peak; i > 0; i--) {
            if (samples[i - 1] < level && samples[i] >= level) {
                return i - (samples[i] - level) / (samples[i] - samples[i - 1]);
            }
        }
        return latest;
    }
}
