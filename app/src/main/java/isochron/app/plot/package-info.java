/** Turns signals into pictures without a window: scales, palettes, the glowing trail, and figures saved as PNG. */
@NullMarked
package isochron.app.plot;

import org.jspecify.annotations.NullMarked;
