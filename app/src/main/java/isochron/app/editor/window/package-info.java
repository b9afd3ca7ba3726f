/** The editor's window: it starts JavaFX, and puts menus, bars and panels round the canvas. */
@NullMarked
package isochron.app.editor.window;

import org.jspecify.annotations.NullMarked;
