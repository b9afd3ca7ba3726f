/** The module that plays a system which the user types, and the examples in its menu. */
@NullMarked
package isochron.nonlinear.equation;

import org.jspecify.annotations.NullMarked;
