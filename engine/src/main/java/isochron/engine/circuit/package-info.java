/** A patch made sense of: subpatches flattened, names resolved, voices counted, modules put in order. */
@NullMarked
package isochron.engine.circuit;

import org.jspecify.annotations.NullMarked;
