/** The side panel that lists patches and modules, and searches them. */
@NullMarked
package isochron.app.editor.browser;

import org.jspecify.annotations.NullMarked;
