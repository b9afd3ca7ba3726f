/** Clocks, and the modules that step to them. */
@NullMarked
package isochron.classic.sequencing;

import org.jspecify.annotations.NullMarked;
