/** Small helpers that most modules need. None allocates after it is constructed. */
@NullMarked
package isochron.api.dsp;

import org.jspecify.annotations.NullMarked;
