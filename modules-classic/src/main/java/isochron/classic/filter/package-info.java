/** Filters. */
@NullMarked
package isochron.classic.filter;

import org.jspecify.annotations.NullMarked;
