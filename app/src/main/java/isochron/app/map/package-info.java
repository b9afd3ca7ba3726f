/**
 * The parameter map: a module is played alone at each point of the plane of two inputs, and the point is coloured by a
 * measure of its sound. It needs no window.
 */
@NullMarked
package isochron.app.map;

import org.jspecify.annotations.NullMarked;
