/** Signal processing that the engine's packages have in common. It is not exported. */
@NullMarked
package isochron.engine.dsp;

import org.jspecify.annotations.NullMarked;
