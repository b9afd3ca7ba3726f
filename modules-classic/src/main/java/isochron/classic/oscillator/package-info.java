/** Sources of sound. */
@NullMarked
package isochron.classic.oscillator;

import org.jspecify.annotations.NullMarked;
