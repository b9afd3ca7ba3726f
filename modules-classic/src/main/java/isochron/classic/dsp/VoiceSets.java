package isochron.classic.dsp;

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
}
