/** Times the editor's window on a large patch, in a JVM of its own. It needs a display. */
@NullMarked
package isochron.benchmarks.editor;

import org.jspecify.annotations.NullMarked;
