/** A settled cycle as a table, and the pitches at which live steps can follow it. Calibration makes both for the kernel. */
@NullMarked
package isochron.dynamics.cycle;

import org.jspecify.annotations.NullMarked;
