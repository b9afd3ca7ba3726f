/** Band-limited playback of a waveform that is known in advance. */
@NullMarked
package isochron.nonlinear.wavetable;

import org.jspecify.annotations.NullMarked;
