/** The patch that is being edited: every edit, undo, the selection and the subpatch that is entered. It needs no window. */
@NullMarked
package isochron.app.editor.model;

import org.jspecify.annotations.NullMarked;
