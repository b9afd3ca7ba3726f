/** Where things are on the canvas: the shape of a card, the curve of a cable, and tidying. It needs no window. */
@NullMarked
package isochron.app.editor.layout;

import org.jspecify.annotations.NullMarked;
