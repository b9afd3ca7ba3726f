/** Keeps a failure from ending a thread, or passing unseen. It is exported to Isochron's own app alone. */
@NullMarked
package isochron.engine.guard;

import org.jspecify.annotations.NullMarked;
