/** Puts the instrument for DAWs where hosts look for it. */
@NullMarked
package isochron.app.install;

import org.jspecify.annotations.NullMarked;
