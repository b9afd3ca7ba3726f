/** The patch as an immutable value. An edit makes a new one. It knows nothing of files or of module types. */
@NullMarked
package isochron.engine.patch;

import org.jspecify.annotations.NullMarked;
