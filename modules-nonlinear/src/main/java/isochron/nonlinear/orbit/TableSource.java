package isochron.nonlinear.orbit;

import isochron.nonlinear.wavetable.Wavetable;
import org.jspecify.annotations.Nullable;

/** Where one voice gets its tables. Threads: that voice's audio thread. */
@FunctionalInterface
interface TableSource {
    /**
     * The table for these values, or null if it is still being made.
     *
     * @param moving the parameters that are moving: a hint of what will be wanted next
     */
    @Nullable
    Wavetable table(float[] parameters, int moving);
}
