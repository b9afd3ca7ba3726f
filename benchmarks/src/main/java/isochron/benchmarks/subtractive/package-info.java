/** The textbook voice of saw, filter, envelope and amplifier, in Isochron, Pure Data and SuperCollider. */
@NullMarked
package isochron.benchmarks.subtractive;

import org.jspecify.annotations.NullMarked;
