/** Oscillators that settle on a limit cycle. */
@NullMarked
package isochron.nonlinear.cycles;

import org.jspecify.annotations.NullMarked;
