/**
 * The views that draw a running signal: portraits, scopes, spectra, the spline editor and the parameter map.
 *
 * <p>They reach the sound only through a {@link isochron.app.editor.display.SoundFeed}, and work only while they can be
 * seen. Everything here belongs to the JavaFX thread.
 */
@NullMarked
package isochron.app.editor.display;

import org.jspecify.annotations.NullMarked;
