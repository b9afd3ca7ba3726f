/** The panel that tells all about what is selected, and edits its texts. */
@NullMarked
package isochron.app.editor.inspector;

import org.jspecify.annotations.NullMarked;
