/** A supersaw of live Brusselators. */
@NullMarked
package isochron.nonlinear.supersaw;

import org.jspecify.annotations.NullMarked;
