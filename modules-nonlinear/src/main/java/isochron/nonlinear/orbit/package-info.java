/** Limit cycles frozen into tables. */
@NullMarked
package isochron.nonlinear.orbit;

import org.jspecify.annotations.NullMarked;
