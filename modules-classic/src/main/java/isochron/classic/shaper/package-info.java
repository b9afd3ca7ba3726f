/** Modules that bend a waveform. */
@NullMarked
package isochron.classic.shaper;

import org.jspecify.annotations.NullMarked;
