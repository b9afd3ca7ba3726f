/** Envelopes and slow oscillators. */
@NullMarked
package isochron.classic.modulator;

import org.jspecify.annotations.NullMarked;
