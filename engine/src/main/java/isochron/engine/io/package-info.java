/** What every reader and writer of files shares: the user's folders, decoding, safe replacement and errors. */
@NullMarked
package isochron.engine.io;

import org.jspecify.annotations.NullMarked;
