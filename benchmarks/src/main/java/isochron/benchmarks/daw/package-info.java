/** What the instrument in a DAW costs, and how well it keeps up. */
@NullMarked
package isochron.benchmarks.daw;

import org.jspecify.annotations.NullMarked;
