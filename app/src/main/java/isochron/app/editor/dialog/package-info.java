/** How the editor speaks to the user: messages, questions and sheets, inside the window and without stopping the music. */
@NullMarked
package isochron.app.editor.dialog;

import org.jspecify.annotations.NullMarked;
