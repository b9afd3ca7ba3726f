package isochron.engine.schedule;

/** A set of voices is a long, with a bit for each. */
final class VoiceSets {
    static final long EVERY = -1;

    private VoiceSets() {}

    /** The set of the first {@code count} voices, which is at least one. */
    static long all(int count) {
        return EVERY >>> -count;
    }

    static int first(long voices) {
        return Long.numberOfTrailingZeros(voices);
    }

    /** The set without its first voice. */
    static long rest(long voices) {
        return voices & (voices - 1);
    }

    /** For where voices are shared or summed, so that each stands for all. */
    static long everyIfAny(long voices) {
        return voices == 0 ? 0 : EVERY;
    }
}
