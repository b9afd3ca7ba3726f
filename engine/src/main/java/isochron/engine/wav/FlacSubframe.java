package isochron.engine.wav;

import java.util.Arrays;

/** One channel of one block of FLAC, in the shortest of its forms: a constant, a fixed predictor, or the samples. */
final class FlacSubframe {
    private static final int MAX_ORDER = 4;

    // The types of subframe. A predictor's order is added to its type.
    private static final int CONSTANT = 0;
    private static final int VERBATIM = 1;
    private static final int FIXED = 8;

    /** The coding method, the partition order and one Rice parameter. */
    private static final int RESIDUAL_HEADER_BITS = 2 + 4 + 5;

    /** Beyond this a Rice parameter needs five bits. */
    private static final int MAX_SHORT_PARAMETER = 14;

    private final int[] samples;
    private final int bits;
    private int type;
    private long sizeBits;
    private int[] residual = {};
    private int parameter;

    FlacSubframe(int[] samples, int bits) {
        this.samples = samples;
        this.bits = bits;
        boolean isConstant = Arrays.stream(samples).allMatch(sample -> sample == samples[0]);
        type = isConstant ? CONSTANT : VERBATIM;
        sizeBits = isConstant ? bits : (long) bits * samples.length;
        // The residual of the fixed predictor of order n is the nth difference.
        int[] differences = samples;
        for (int order = 0; order <= MAX_ORDER && order < samples.length && !isConstant; order++) {
            tryPredictor(order, differences);
            int[] lower = differences;
            differences = new int[lower.length - 1];
            Arrays.setAll(differences, i -> lower[i + 1] - lower[i]);
        }
    }

    long sizeBits() {
        return sizeBits;
    }

    void write(BitWriter out) {
        out.put(1, 0).put(6, type).put(1, 0);
        int unpredicted = type == CONSTANT ? 1 : samples.length - residual.length;
        for (int i = 0; i < unpredicted; i++) {
            out.put(bits, samples[i]);
        }
        if (type >= FIXED) {
            boolean isLong = parameter > MAX_SHORT_PARAMETER;
            out.put(2, isLong ? 1 : 0).put(4, 0).put(isLong ? 5 : 4, parameter);
            for (int value : residual) {
                out.putUnary(folded(value) >> parameter).put(parameter, folded(value));
            }
        }
    }

    private void tryPredictor(int order, int[] differences) {
        long sum = 0;
        for (int value : differences) {
            sum += folded(value);
        }
        int rice = Long.SIZE - 1 - Long.numberOfLeadingZeros(sum / differences.length | 1);
        long size = (long) order * bits + RESIDUAL_HEADER_BITS + (rice + 1L) * differences.length + (sum >> rice);
        if (size < sizeBits) {
            type = FIXED + order;
            sizeBits = size;
            residual = differences;
            parameter = rice;
        }
    }

    /** 0, -1, 1, -2, 2 become 0, 1, 2, 3, 4. */
    private static int folded(int value) {
        return value << 1 ^ value >> (Integer.SIZE - 1);
    }
}
