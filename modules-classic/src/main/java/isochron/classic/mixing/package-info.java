/** Amplifiers and mixers. */
@NullMarked
package isochron.classic.mixing;

import org.jspecify.annotations.NullMarked;
