/** The {@code core.*} modules, which join a patch to the world: keys, controllers and clock in, sound in and out. */
@NullMarked
package isochron.engine.core;

import org.jspecify.annotations.NullMarked;
