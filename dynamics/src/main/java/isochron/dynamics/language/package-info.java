/** The equation language: text in, a checked {@link isochron.dynamics.language.Equations} out. */
@NullMarked
package isochron.dynamics.language;

import org.jspecify.annotations.NullMarked;
