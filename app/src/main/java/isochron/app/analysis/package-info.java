/** Measures of a stretch of sound: spectrum, pitch, period, level and attack. They need no window and no engine. */
@NullMarked
package isochron.app.analysis;

import org.jspecify.annotations.NullMarked;
