/** Holopainen's coupled phases: sines that modulate and pull on one another. */
@NullMarked
package isochron.nonlinear.phases;

import org.jspecify.annotations.NullMarked;
