/** Modules that change how many voices a cable carries. */
@NullMarked
package isochron.classic.voices;

import org.jspecify.annotations.NullMarked;
