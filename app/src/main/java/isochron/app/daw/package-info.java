/** The engine process that the instrument in a DAW starts, and that all its instances share. */
@NullMarked
package isochron.app.daw;

import org.jspecify.annotations.NullMarked;
