/** The engine's end of the channel through which the instrument in a DAW asks for sound. Only the app may use it. */
@NullMarked
package isochron.engine.bridge;

import org.jspecify.annotations.NullMarked;
