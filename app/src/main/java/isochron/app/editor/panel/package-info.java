/** The patch as a player sees it: its note, a few large knobs, a portrait and a pad. */
@NullMarked
package isochron.app.editor.panel;

import org.jspecify.annotations.NullMarked;
