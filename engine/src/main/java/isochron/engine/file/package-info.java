/** Patches as text and as files, in the format that {@code docs/patch-format.md} describes. */
@NullMarked
package isochron.engine.file;

import org.jspecify.annotations.NullMarked;
