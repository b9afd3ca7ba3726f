/** Flows that have no single period: struck, driven, conservative and chaotic. */
@NullMarked
package isochron.nonlinear.chaos;

import org.jspecify.annotations.NullMarked;
