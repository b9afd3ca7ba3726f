package isochron.api.dsp;

/** The conventions of Isochron's signals, as functions. Threads: any. */
public final class Signals {
    /** The frequency of MIDI note 60, which is pitch 0. */
    public static final double MIDDLE_C_HZ = 261.6255653005986;

    /** -400 dB: far below hearing, and far above the floats that are slow to compute with. */
    private static final float FLUSHED_BELOW = 1e-20f;

    private static final double LN_2 = Math.log(2);

    private Signals() {}

    /** Whether a gate is open. */
    public static boolean isOpen(float gate) {
        return gate > 0.5f;
    }

    /** The frequency of an oscillator: {@code freqHz * 2^pitch}. */
    public static double hertz(double freqHz, double pitch) {
        return freqHz * exp2(pitch);
    }

    /** 2 to the power of {@code x}, within one part in 10^10, for {@code x} from -1000 to 1000. */
    public static double exp2(double x) {
        double whole = Math.rint(x);
        double r = (x - whole) * LN_2;
        double tail = 1.0 / 120 + r * (1.0 / 720 + r * (1.0 / 5040 + r * (1.0 / 40_320 + r * (1.0 / 362_880))));
        double series = 1 + r * (1 + r * (0.5 + r * (1.0 / 6 + r * (1.0 / 24 + r * tail))));
        return series * Double.longBitsToDouble(((long) whole + 1023) << 52);
    }

    /** The sine of a phase in cycles, within 10^-9. */
    public static double sinCycles(double phase) {
        double half = Math.rint(2 * phase);
        double x = (phase - 0.5 * half) * (2 * Math.PI);
        double xx = x * x;
        double tail = 1.0 / 362_880 + xx * (-1.0 / 39_916_800 + xx * (1.0 / 6_227_020_800L));
        double sine = x * (1 + xx * (-1.0 / 6 + xx * (1.0 / 120 + xx * (-1.0 / 5040 + xx * tail))));
        return sine * (1 - 2 * ((long) half & 1));
    }

    /** Zero for a value that has decayed to nothing. The JVM does not flush denormals, and they are slow. */
    public static float flush(float value) {
        return Math.abs(value) < FLUSHED_BELOW ? 0 : value;
    }

    /** Zero for a value that has decayed to nothing. */
    public static double flush(double value) {
        return Math.abs(value) < FLUSHED_BELOW ? 0 : value;
    }

    /** The value, held within {@code min..max}. */
    public static double clamp(double value, double min, double max) {
        return value < min ? min : value > max ? max : value;
    }
}
