/** The patches that are shipped inside the app. */
@NullMarked
package isochron.app.library;

import org.jspecify.annotations.NullMarked;
