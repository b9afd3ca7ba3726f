/** Makes a playable patch of a text, such as an equation, for the editor and the command line. */
@NullMarked
package isochron.app.voice;

import org.jspecify.annotations.NullMarked;
