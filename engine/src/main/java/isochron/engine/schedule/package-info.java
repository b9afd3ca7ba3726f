/** Runs a circuit: plans built on a control thread, and swapped in on the audio thread between blocks. */
@NullMarked
package isochron.engine.schedule;

import org.jspecify.annotations.NullMarked;
