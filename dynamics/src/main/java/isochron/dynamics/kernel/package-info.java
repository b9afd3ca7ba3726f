/** Plays a system: banks of oscillators that are integrated, tuned and band-limited by generated code. */
@NullMarked
package isochron.dynamics.kernel;

import org.jspecify.annotations.NullMarked;
