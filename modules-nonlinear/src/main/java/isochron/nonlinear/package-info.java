/** The nonlinear systems as modules, one package for each family. */
@NullMarked
package isochron.nonlinear;

import org.jspecify.annotations.NullMarked;
