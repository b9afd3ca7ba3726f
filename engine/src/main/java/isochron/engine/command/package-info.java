/**
 * What system-exclusive messages and a song's tempo map tell the core modules. It is decoded off the audio thread, and
 * travels among the short MIDI messages, so that it keeps its order and its frame.
 */
@NullMarked
package isochron.engine.command;

import org.jspecify.annotations.NullMarked;
