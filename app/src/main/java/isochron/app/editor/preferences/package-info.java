/** What the editor remembers from one start to the next. */
@NullMarked
package isochron.app.editor.preferences;

import org.jspecify.annotations.NullMarked;
