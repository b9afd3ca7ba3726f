package isochron.dynamics.cycle;

import java.util.List;

/**
 * A cycle, and what a trial has shown of live steps on it. Frequencies are those of the whole period.
 *
 * @param affordableHz up to here, steps get round the cycle roughly in tune, though they may be noisy
 * @param octaves the steps that are clean in each octave, of which the first ends at {@link #LOWEST_HZ}; empty if that has
 *     not been tried
 */
public record StepLimits(SettledCycle cycle, double affordableHz, List<Steps> octaves) {
    /** No simple fraction of a sample rate, at which each period would be stepped alike. */
    public static final double LOWEST_HZ = 133.7;

    /** The loosest steps that are in tune and free of noise. */
    public enum Steps {
        USUAL,
        STRICT,
        NONE
    }

    /** Tries live steps on a cycle. Threads: any but a live audio thread. */
    public interface Trial {
        /**
         * The limits at one setting of the parameters.
         *
         * @param stepRate the equal steps that a unit of system time needs
         * @param stepFraction the fraction of those that will do, if their lag is made up for
         * @param thorough whether to listen for noise too, which the nodes of a grid are spared
         */
        StepLimits run(SettledCycle cycle, double[] parameters, double stepRate, double stepFraction, boolean thorough);
    }

    /** The steps that are clean at a frequency, or in the nearest octave that was tried. */
    public Steps cleanSteps(double hz) {
        int octave = Math.max(0, Math.getExponent(hz / LOWEST_HZ) + 1);
        return octaves.isEmpty() ? Steps.USUAL : octaves.get(Math.min(octave, octaves.size() - 1));
    }
}
