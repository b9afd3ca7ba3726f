package isochron.app.analysis;

import java.util.Arrays;

/** Figures that sum up a magnitude spectrum. */
public final class Timbre {
    /** Bins this far below the strongest, 70 dB, are not partials. There are so many that they would move the centroid. */
    private static final double CENTROID_FLOOR = 3e-4;

    /** Under a Blackman window a constant spreads over this many bins. */
    private static final int CONSTANT_BINS = 3;

    private Timbre() {}

    /**
     * Essl's PeakSparsity: how many bins, taken from the strongest down, it takes to reach half the sum of all. It is 1
     * for a single peak, and half the bins for a flat spectrum. Sorts the magnitudes in place.
     */
    public static int peakSparsity(float[] magnitudes) {
        Arrays.sort(magnitudes);
        double total = 0;
        for (float magnitude : magnitudes) {
            total += magnitude;
        }
        if (total == 0) {
            return magnitudes.length / 2;
        }
        int count = 0;
        for (double sum = 0; sum < total / 2; count++) {
            sum += magnitudes[magnitudes.length - 1 - count];
        }
        return count;
    }

    /** The mean of the bins' numbers, weighted by amplitude and leaving out a constant offset. */
    public static double centroidBin(float[] magnitudes) {
        double floor = CENTROID_FLOOR * magnitudes[strongestBin(magnitudes)];
        double weighted = 0;
        double total = 0;
        for (int bin = CONSTANT_BINS; bin < magnitudes.length; bin++) {
            if (magnitudes[bin] > floor) {
                weighted += (double) bin * magnitudes[bin];
                total += magnitudes[bin];
            }
        }
        return weighted / total;
    }

    /** The strongest bin, leaving out a constant offset. */
    public static int strongestBin(float[] magnitudes) {
        int strongest = CONSTANT_BINS;
        for (int bin = CONSTANT_BINS; bin < magnitudes.length; bin++) {
            if (magnitudes[bin] > magnitudes[strongest]) {
                strongest = bin;
            }
        }
        return strongest;
    }
}
