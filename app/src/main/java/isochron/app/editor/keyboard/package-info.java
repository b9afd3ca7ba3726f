/** Playing without an instrument: the computer's keys and the keyboard on the screen. */
@NullMarked
package isochron.app.editor.keyboard;

import org.jspecify.annotations.NullMarked;
