/** Delays, spaces and dynamics. */
@NullMarked
package isochron.classic.effect;

import org.jspecify.annotations.NullMarked;
