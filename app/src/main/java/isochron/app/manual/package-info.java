/** The manual that ships in the app. */
@NullMarked
package isochron.app.manual;

import org.jspecify.annotations.NullMarked;
