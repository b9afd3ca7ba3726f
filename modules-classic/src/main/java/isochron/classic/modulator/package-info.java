/** Envelopes and other sources and shapers of control signals. */
@NullMarked
package isochron.classic.modulator;

import org.jspecify.annotations.NullMarked;
