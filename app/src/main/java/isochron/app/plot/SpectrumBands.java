package isochron.app.plot;

import isochron.app.analysis.WindowedSpectrum;

/** A spectrum in decibels along a logarithmic axis, a band for each pixel. It belongs to one thread. */
public final class SpectrumBands {
    /** The levels that are shown, in decibels from a full-scale sine. */
    public static final AxisScale DECIBELS = AxisScale.linear(-100, 0);

    private static final double LOWEST_HZ = 20;
    private static final double HIGHEST_HZ = 20_000;

    private final AxisScale frequencies;
    private final WindowedSpectrum spectrum;
    private final double[] edgeBins;
    private final float[] levels;

    /** For stretches of {@code size} samples, a power of two. */
    public SpectrumBands(int count, int size, double sampleRate) {
        double highest = Math.min(HIGHEST_HZ, sampleRate / 2);
        frequencies = AxisScale.logarithmic(Math.min(LOWEST_HZ, highest / 100), highest);
        spectrum = new WindowedSpectrum(size, WindowedSpectrum.Window.NUTTALL);
        levels = new float[count];
        edgeBins = new double[count + 1];
        for (int edge = 0; edge <= count; edge++) {
            edgeBins[edge] = Math.min(size / 2.0 - 2, frequencies.valueAt((double) edge / count) * size / sampleRate);
        }
    }

    public AxisScale frequencies() {
        return frequencies;
    }

    public int count() {
        return levels.length;
    }

    /** The level of each band, lowest first, and never below the scale. The next call overwrites them. */
    public float[] levels(float[] samples) {
        float[] magnitudes = spectrum.magnitudes(samples);
        for (int band = 0; band < levels.length; band++) {
            // A band is narrower than a bin at the bottom, and holds many at the top, where no peak may be lost.
            double middle = (edgeBins[band] + edgeBins[band + 1]) / 2;
            int below = (int) middle;
            double magnitude = magnitudes[below] + (middle - below) * (magnitudes[below + 1] - magnitudes[below]);
            for (int bin = (int) Math.ceil(edgeBins[band]); bin < edgeBins[band + 1]; bin++) {
                magnitude = Math.max(magnitude, magnitudes[bin]);
            }
            levels[band] = (float) Math.max(DECIBELS.from(), 20 * Math.log10(magnitude));
        }
        return levels;
    }
}
