/** The surface on which modules are placed and cabled, and the gestures that do it. */
@NullMarked
package isochron.app.editor.canvas;

import org.jspecify.annotations.NullMarked;
