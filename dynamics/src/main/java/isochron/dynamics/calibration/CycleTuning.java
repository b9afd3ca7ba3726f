package isochron.dynamics.calibration;

import isochron.dynamics.cycle.StepLimits;
import org.jspecify.annotations.Nullable;

/**
 * What an oscillator needs to know of an attractor.
 *
 * @param period the system time that one cycle of the pitch takes
 * @param centre the heard value half way between the extrema
 * @param gain what makes the heard value span -1..1; zero where nothing sounds
 * @param sounding 1 where something sounds, otherwise 0
 * @param stepRate the equal steps that a unit of system time needs; infinite where steps must follow the state
 * @param stepShare the fraction of those that will do, if their lag is made up for
 * @param limits the cycle as a table, and how far live steps can follow it; null where they have not been tried
 */
record CycleTuning(
        float period,
        float centre,
        float mean,
        float gain,
        float sounding,
        float stepRate,
        float stepShare,
        Attractor attractor,
        @Nullable StepLimits limits) {
    /** The number that has this place in a {@link Reading}. */
    float number(int place) {
        return switch (place) {
            case Reading.PERIOD -> period;
            case Reading.CENTRE -> centre;
            case Reading.MEAN -> mean;
            case Reading.GAIN -> gain;
            case Reading.SOUNDING -> sounding;
            default -> stepRate;
        };
    }
}
