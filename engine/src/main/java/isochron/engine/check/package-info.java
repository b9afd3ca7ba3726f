/** Tries a module type against the rules that the engine relies on. For plugin authors and their tests. */
@NullMarked
package isochron.engine.check;

import org.jspecify.annotations.NullMarked;
