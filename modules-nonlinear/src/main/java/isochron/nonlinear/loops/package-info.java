/** Essl's oscillators and circle maps round closed curves. */
@NullMarked
package isochron.nonlinear.loops;

import org.jspecify.annotations.NullMarked;
