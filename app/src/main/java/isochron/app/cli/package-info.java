/** The commands that need no window, and what every command shares. {@code docs/command-line.md} describes them. */
@NullMarked
package isochron.app.cli;

import org.jspecify.annotations.NullMarked;
