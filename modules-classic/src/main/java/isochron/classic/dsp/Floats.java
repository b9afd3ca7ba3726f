package isochron.classic.dsp;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;

/** Arithmetic for the innermost loops, where the plain way to write it is slow. */
public final class Floats {
    /** Without the instruction, {@link Math#fma} works in BigDecimal. */
    private static final boolean FUSES = fuses();

    /** What a double has over a float: 29 bits of fraction, and 3 of exponent, whose bias is 1023 and not 127. */
    private static final int EXTRA_FRACTION_BITS = 29;

    private static final long WITHOUT_EXTRA_EXPONENT = ~(7L << 60);
    private static final double EXTRA_BIAS = 0x1p896;

    private Floats() {}

    /** Has the JVM asked about its processor now, which is too slow to leave to the audio thread. */
    public static void load() {}

    /** {@code a * b + c}, in one instruction where the processor has it. */
    public static float mulAdd(float a, float b, float c) {
        return FUSES ? Math.fma(a, b, c) : a * b + c;
    }

    /** The same for doubles. */
    public static double mulAdd(double a, double b, double c) {
        return FUSES ? Math.fma(a, b, c) : a * b + c;
    }

    /** {@code a * b}, but never -0, so that a silent voice has the same bits whether or not it was worked out. */
    public static float product(float a, float b) {
        return mulAdd(a, b, 0);
    }

    /**
     * A finite float as a double. Java 17 compiles the cast to an instruction that waits for whatever its register held
     * before, which can chain each sample to the end of the last one and make a loop three times as slow.
     */
    public static double widen(float value) {
        long bits = (long) Float.floatToRawIntBits(value) << EXTRA_FRACTION_BITS;
        return Double.longBitsToDouble(bits & WITHOUT_EXTRA_EXPONENT) * EXTRA_BIAS;
    }

    private static boolean fuses() {
        try {
            HotSpotDiagnosticMXBean vm = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
            return vm != null && Boolean.parseBoolean(vm.getVMOption("UseFMA").getValue());
        } catch (IllegalArgumentException notHotSpot) {
            return false;
        }
    }
}
