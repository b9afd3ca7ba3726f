/** Textbook voices, subtractive and FM, in Isochron, Pure Data and SuperCollider. */
@NullMarked
package isochron.benchmarks.chord;

import org.jspecify.annotations.NullMarked;
