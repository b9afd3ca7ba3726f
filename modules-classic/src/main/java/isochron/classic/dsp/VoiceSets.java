package isochron.classic.dsp;

import isochron.api.Input;
import isochron.api.PolyBlock;

/** Sets of voices, as longs with a bit for each. A loop over one costs nothing for the voices that are not in it. */
public final class VoiceSets {
    private VoiceSets() {}

    /** The voices from {@code from} up to {@code to}, without the latter. */
    public static long range(int from, int to) {
        return from == to ? 0 : (-1L >>> (Long.SIZE - (to - from))) << from;
    }

    public static boolean has(long set, int voice) {
        return ((set >>> voice) & 1) != 0;
    }

    /** The lowest voice of a set that is not empty. */
    public static int first(long set) {
        return Long.numberOfTrailingZeros(set);
    }

    /** A set without its lowest voice. */
    public static long rest(long set) {
        return set & (set - 1);
    }

    /** The voices of a set in which all of some inputs are constant. */
    public static long constant(PolyBlock block, Input[] inputs, long set) {
        long moving = 0;
        for (Input input : inputs) {
            if (block.voices(input) > 1) {
                for (long left = set; left != 0; left = rest(left)) {
                    moving |= block.isConstant(input, first(left)) ? 0 : Long.lowestOneBit(left);
                }
            } else if (!block.isConstant(input, 0)) {
                return 0;
            }
        }
        return set & ~moving;
    }
}
