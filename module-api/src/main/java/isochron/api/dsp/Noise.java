package isochron.api.dsp;

/** Repeatable random numbers, by Steele, Lea and Flood's SplitMix64 (2014). Threads: one at a time. */
public final class Noise {
    private static final long GOLDEN_GAMMA = 0x9E3779B97F4A7C15L;

    private long state;

    /** A stream of its own for each pair of {@link isochron.api.Setup#seed} and voice. */
    public Noise(long seed, int voice) {
        state = mix(mix(seed) + voice);
    }

    /** Uniform in 0..1, without 1. */
    public double nextUnit() {
        state += GOLDEN_GAMMA;
        return (mix(state) >>> 11) * 0x1p-53;
    }

    /** Uniform in -1..1. */
    public double nextSigned() {
        return 2 * nextUnit() - 1;
    }

    /** Passes over some numbers, in the time that one would take. */
    public void skip(long count) {
        state += count * GOLDEN_GAMMA;
    }

    private static long mix(long bits) {
        long z = (bits ^ (bits >>> 30)) * 0xBF58476D1CE4E5B9L;
        z = (z ^ (z >>> 27)) * 0x94D049BB133111EBL;
        return z ^ (z >>> 31);
    }
}
