/** Playing live: the {@link isochron.engine.audio.Player}, and the sound and MIDI devices round it. */
@NullMarked
package isochron.engine.audio;

import org.jspecify.annotations.NullMarked;
