/** The panel in which a text setting, such as an equation, is written. */
@NullMarked
package isochron.app.editor.text;

import org.jspecify.annotations.NullMarked;
