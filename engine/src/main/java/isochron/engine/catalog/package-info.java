/** The module types that are installed. */
@NullMarked
package isochron.engine.catalog;

import org.jspecify.annotations.NullMarked;
