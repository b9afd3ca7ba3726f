/** MIDI as data: the messages, a score of them in seconds, and the reader of MIDI files. It knows no devices. */
@NullMarked
package isochron.engine.midi;

import org.jspecify.annotations.NullMarked;
