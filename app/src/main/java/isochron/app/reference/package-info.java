/** The modules' reference pages, written from their specs, with pictures of what the nonlinear ones do. */
@NullMarked
package isochron.app.reference;

import org.jspecify.annotations.NullMarked;
