/** Makes a module, in tune and band-limited, from a system of equations. Start at {@link isochron.flow.Flow}. */
@NullMarked
package isochron.flow;

import org.jspecify.annotations.NullMarked;
