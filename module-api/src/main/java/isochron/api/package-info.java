/** How a module describes itself ({@link ModuleSpec}) and makes sound ({@link Processor}). */
@NullMarked
package isochron.api;

import org.jspecify.annotations.NullMarked;
