/** Sound files, read and written as streams, so that memory does not grow with their length. */
@NullMarked
package isochron.engine.wav;

import org.jspecify.annotations.NullMarked;
