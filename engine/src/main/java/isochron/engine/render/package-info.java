/** Runs a patch faster than real time, into arrays or a file. */
@NullMarked
package isochron.engine.render;

import org.jspecify.annotations.NullMarked;
