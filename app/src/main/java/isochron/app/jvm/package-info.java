/** What the application asks of the JVM once it runs. {@code docs/jvm.md} lists each setting, its gain and how it fails. */
@NullMarked
package isochron.app.jvm;

import org.jspecify.annotations.NullMarked;
