package isochron.app.wavetable;

import isochron.app.analysis.WindowedSpectrum;
import java.util.Arrays;

/** One cycle of a wave, as the complex amplitudes of the harmonics that a frame can hold. It has no DC. Immutable. */
final class Cycle {
    static final int SAMPLES = 2048;
    static final Cycle SILENCE = new Cycle(new double[SAMPLES]);

    /** Up to this fraction of the sample rate, a band-limited oscillator's output is its own and not aliasing. */
    private static final double BANDWIDTH = 0.45;

    /** A harmonic weaker than this fraction of the strongest is too uncertain to take the phase from. */
    private static final double SIGNIFICANT = 0.1;

    private static final int HARMONICS = SAMPLES / 2;
    private static final int NEWTON_STEPS = 3;

    /** The real part of harmonic n at 2n, and its imaginary part at 2n + 1, as JTransforms has them. */
    private final double[] spectrum;

    private Cycle(double[] spectrum) {
        this.spectrum = spectrum;
    }

    /**
     * Analyses the two periods that begin at {@code start}. Under a Hann window of exactly that length, no harmonic leaks
     * into another, whether or not the period is a whole number of samples.
     */
    static Cycle of(float[] samples, int start, double period) {
        int harmonics = (int) Math.min(HARMONICS, BANDWIDTH * period);
        double[] turnRe = new double[harmonics];
        double[] turnIm = new double[harmonics];
        Arrays.setAll(turnRe, n -> Math.cos(2 * Math.PI * n / period));
        Arrays.setAll(turnIm, n -> Math.sin(2 * Math.PI * n / period));
        double[] re = new double[harmonics];
        double[] im = new double[harmonics];
        // Horner's rule, from the last sample to the first.
        for (int i = (int) (2 * period); i >= 0; i--) {
            double sample = samples[start + i] * (1 - Math.cos(Math.PI * i / period)) / period;
            for (int n = 0; n < harmonics; n++) {
                double real = re[n] * turnRe[n] + im[n] * turnIm[n] + sample;
                im[n] = im[n] * turnRe[n] - re[n] * turnIm[n];
                re[n] = real;
            }
        }
        double[] spectrum = new double[SAMPLES];
        for (int n = 1; n < harmonics; n++) {
            spectrum[2 * n] = re[n];
            spectrum[2 * n + 1] = im[n];
        }
        return new Cycle(spectrum);
    }

    boolean isSilent() {
        return Arrays.stream(spectrum).allMatch(part -> part == 0);
    }

    /** How far the harmonics' amplitudes are from another cycle's, as a fraction of this one's level. */
    double distanceTo(Cycle other) {
        double difference = 0;
        double power = 0;
        for (int n = 1; n < HARMONICS; n++) {
            difference += Math.pow(amplitude(n) - other.amplitude(n), 2);
            power += Math.pow(amplitude(n), 2);
        }
        return Math.sqrt(difference / power);
    }

    /** Shifted in time so that its lowest significant harmonic starts as a sine does. */
    Cycle inSinePhase() {
        double strongest = 0;
        for (int n = 1; n < HARMONICS; n++) {
            strongest = Math.max(strongest, amplitude(n));
        }
        int lowest = 1;
        while (amplitude(lowest) < SIGNIFICANT * strongest) {
            lowest++;
        }
        return advanced((-Math.PI / 2 - Math.atan2(spectrum[2 * lowest + 1], spectrum[2 * lowest])) / lowest);
    }

    /**
     * Shifted in time to where it is most like another cycle, so that a crossfade between them cancels least. The waves'
     * integrals are compared, since a narrow pulse fits anywhere within a wide one.
     */
    Cycle alignedTo(Cycle other) {
        double[] cross = new double[SAMPLES];
        for (int n = 1; n < HARMONICS; n++) {
            int re = 2 * n;
            int im = re + 1;
            cross[re] = (spectrum[re] * other.spectrum[re] + spectrum[im] * other.spectrum[im]) / (n * n);
            cross[im] = (spectrum[im] * other.spectrum[re] - spectrum[re] * other.spectrum[im]) / (n * n);
        }
        Cycle correlation = new Cycle(cross);
        double[] byLag = correlation.samples();
        int best = 0;
        for (int lag = 1; lag < SAMPLES; lag++) {
            best = byLag[lag] > byLag[best] ? lag : best;
        }
        double radians = 2 * Math.PI * best / SAMPLES;
        for (int step = 0; step < NEWTON_STEPS; step++) {
            double[] there = correlation.advanced(radians).spectrum;
            double slope = 0;
            double bend = 0;
            for (int n = 1; n < HARMONICS; n++) {
                slope -= n * there[2 * n + 1];
                bend += n * n * there[2 * n];
            }
            radians += Math.abs(slope) < bend * 2 * Math.PI / SAMPLES ? slope / bend : 0;
        }
        return advanced(radians);
    }

    double[] samples() {
        double[] wave = spectrum.clone();
        WindowedSpectrum.transformOf(SAMPLES).realInverse(wave, true);
        Arrays.setAll(wave, i -> wave[i] * HARMONICS);
        return wave;
    }

    private double amplitude(int harmonic) {
        return Math.hypot(spectrum[2 * harmonic], spectrum[2 * harmonic + 1]);
    }

    private Cycle advanced(double radians) {
        double[] turned = new double[SAMPLES];
        for (int n = 1; n < HARMONICS; n++) {
            double cos = Math.cos(n * radians);
            double sin = Math.sin(n * radians);
            turned[2 * n] = spectrum[2 * n] * cos - spectrum[2 * n + 1] * sin;
            turned[2 * n + 1] = spectrum[2 * n] * sin + spectrum[2 * n + 1] * cos;
        }
        return new Cycle(turned);
    }
}
