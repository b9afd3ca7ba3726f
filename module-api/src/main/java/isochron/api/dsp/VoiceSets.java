package isochron.api.dsp;

/**
 * Sets of voices, as longs with a bit for each. A loop over one costs nothing for the voices that are not in it. Threads: any.
 *
 * <pre>{@code
 * for (long left = block.awake(); left != 0; left = rest(left)) {
 *     int voice = first(left);
 * }
 * }</pre>
 */
public final class VoiceSets {
    /** Every voice that there could be. */
    public static final long EVERY = -1;

    private VoiceSets() {}

    /** The first {@code count} voices, of which there is at least one. */
    public static long all(int count) {
        return EVERY >>> -count;
    }

    /** The voices from {@code from} up to {@code to}, without the latter. */
    public static long range(int from, int to) {
        return from == to ? 0 : all(to - from) << from;
    }

    /** Whether a set has a voice. */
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

    /** {@link #EVERY} unless a set is empty: for where voices are shared or summed, so that each stands for all. */
    public static long everyIfAny(long set) {
        return set == 0 ? 0 : EVERY;
    }
}
