package isochron.dynamics.cycle;

/**
 * A cycle, and what a trial has shown of live steps on it. Frequencies are those of the whole period.
 *
 * @param usualHz up to here, steps at the usual tolerance are in tune and free of noise
 * @param strictHz up to here, those at a stricter tolerance are
 * @param affordableHz up to here, steps get round the cycle roughly in tune, though they may be noisy
 */
public record StepLimits(SettledCycle cycle, double usualHz, double strictHz, double affordableHz) {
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
}
