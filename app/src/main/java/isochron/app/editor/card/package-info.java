/** A module's card, built from its spec, and the knobs and chips that it shares with the inspector. */
@NullMarked
package isochron.app.editor.card;

import org.jspecify.annotations.NullMarked;
