/** The entry point, which joins the commands and the editor. Nothing depends on it. */
@NullMarked
package isochron.app;

import org.jspecify.annotations.NullMarked;
