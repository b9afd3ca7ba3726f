/** The {@code plugin} commands: making, checking, installing, listing and removing plugins. */
@NullMarked
package isochron.app.plugin;

import org.jspecify.annotations.NullMarked;
