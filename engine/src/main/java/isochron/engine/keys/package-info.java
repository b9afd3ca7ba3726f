/** What a Keys module needs from the scheduler beyond the module API, because it depends on the rest of the patch. */
@NullMarked
package isochron.engine.keys;

import org.jspecify.annotations.NullMarked;
