/** Finds what a system settles into, with its period and extrema, wherever its parameters are. */
@NullMarked
package isochron.dynamics.calibration;

import org.jspecify.annotations.NullMarked;
