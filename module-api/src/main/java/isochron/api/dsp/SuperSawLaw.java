package isochron.api.dsp;

/** The detuning and mix of the Roland JP-8000's seven saws, as Adam Szabo measured them (2010). Threads: any. */
public final class SuperSawLaw {
    /** How many oscillators make a voice. */
    public static final int OSCILLATORS = 7;

    /** The oscillator that is not detuned. */
    public static final int CENTRE = 3;

    private static final double[] OFFSETS = {
        -0.11002313, -0.06288439, -0.01952356, 0, 0.01991221, 0.06216538, 0.10745242
    };

    /** From x^11 down. The terms nearly cancel, so floats will not do. */
    private static final double[] CURVE = {
        10028.7312891634,
        -50818.8652045924,
        111363.4808729368,
        -138150.6761080548,
        106649.6679158292,
        -53046.9642751875,
        17019.9518580080,
        -3425.0836591318,
        404.2703938388,
        -24.1878824391,
        0.6717417634,
        0.0030115596
    };

    private SuperSawLaw() {}

    /** How far the oscillators spread, 0..1, for a detune knob at 0..1. */
    public static double spread(double detune) {
        double sum = 0;
        for (double coefficient : CURVE) {
            sum = sum * detune + coefficient;
        }
        return sum;
    }

    /** An oscillator's frequency over the centre's, at a {@link #spread}. */
    public static double ratio(int oscillator, double spread) {
        return 1 + OFFSETS[oscillator] * spread;
    }

    /** The centre oscillator's gain, for a mix knob at 0..1. */
    public static double centreGain(double mix) {
        return -0.55366 * mix + 0.99785;
    }

    /** The gain of each of the six others, for a mix knob at 0..1. */
    public static double sideGain(double mix) {
        return (-0.73764 * mix + 1.2841) * mix + 0.044372;
    }
}
