package isochron.app.patches;

import isochron.testing.Spectrum;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/** A sound's levels in thirds of an octave, for each side and each 85 ms: about what the ear resolves. Phase does not count. */
final class BandLevels {
    private static final int FRAME = 4096;
    private static final double LOWEST_HZ = 40;
    private static final int BANDS = 26;

    /** What lies further than this below the loudest band of either sound is taken to be unheard. */
    private static final double RANGE_DB = 45;

    private final double[] decibels;

    private BandLevels(double[] decibels) {
        this.decibels = decibels;
    }

    static BandLevels of(float[][] sides) {
        DoubleStream.Builder levels = DoubleStream.builder();
        for (float[] side : sides) {
            for (int start = 0; start + FRAME <= side.length; start += FRAME) {
                Spectrum spectrum = Spectrum.of(Arrays.copyOfRange(side, start, start + FRAME), Audition.RATE);
                for (int band = 0; band < BANDS; band++) {
                    levels.add(10 * Math.log10(spectrum.power(edgeHz(band), edgeHz(band + 1))));
                }
            }
        }
        return new BandLevels(levels.build().toArray());
    }

    /** The root mean square of the differences, over all that is heard in either sound. */
    double distanceDb(BandLevels other) {
        double floor = DoubleStream.concat(Arrays.stream(decibels), Arrays.stream(other.decibels))
                        .max()
                        .orElseThrow()
                - RANGE_DB;
        double sum = 0;
        int count = 0;
        for (int i = 0; i < decibels.length; i++) {
            if (decibels[i] > floor || other.decibels[i] > floor) {
                sum += Math.pow(Math.max(floor, decibels[i]) - Math.max(floor, other.decibels[i]), 2);
                count++;
            }
        }
        return Math.sqrt(sum / Math.max(1, count));
    }

    private static double edgeHz(int band) {
        return LOWEST_HZ * Math.pow(2, band / 3.0);
    }
}
