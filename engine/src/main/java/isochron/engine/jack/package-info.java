/** A client of JACK, or of PipeWire through its JACK library. It knows nothing of synths, and is not exported. */
@NullMarked
package isochron.engine.jack;

import org.jspecify.annotations.NullMarked;
