/** Systems that move in steps of their own clock, and their way to the sample rate. */
@NullMarked
package isochron.nonlinear.stepping;

import org.jspecify.annotations.NullMarked;
