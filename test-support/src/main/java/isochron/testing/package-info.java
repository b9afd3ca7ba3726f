/** Measurements and fixtures for tests. They share no code with the product, so they can judge it. */
@NullMarked
package isochron.testing;

import org.jspecify.annotations.NullMarked;
