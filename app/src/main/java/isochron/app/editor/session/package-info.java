/**
 * One session of the editor: which file is open, saving, autosave and recovery, recording and export. None of it needs a
 * window: it reaches the user through {@link isochron.app.editor.session.User}.
 */
@NullMarked
package isochron.app.editor.session;

import org.jspecify.annotations.NullMarked;
