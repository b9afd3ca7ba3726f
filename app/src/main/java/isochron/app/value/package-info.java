/** Reads values as a musician types them, alike in the editor and on the command line. */
@NullMarked
package isochron.app.value;

import org.jspecify.annotations.NullMarked;
