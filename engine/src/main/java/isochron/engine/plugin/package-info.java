/** Loads module types from plugin jars, each jar in a class loader of its own, and reloads them when they change. */
@NullMarked
package isochron.engine.plugin;

import org.jspecify.annotations.NullMarked;
