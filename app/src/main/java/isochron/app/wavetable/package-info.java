/** Wavetables for other synthesizers: one cycle of an output at each step of a knob. It needs no window. */
@NullMarked
package isochron.app.wavetable;

import org.jspecify.annotations.NullMarked;
