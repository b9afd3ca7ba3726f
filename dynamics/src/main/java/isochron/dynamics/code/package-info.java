/**
 * Straight-line arithmetic, and its translation to bytecode. A program is written once, as a graph, and runs on one float,
 * on a vector of floats with the same result bit for bit, or on a double.
 */
@NullMarked
package isochron.dynamics.code;

import org.jspecify.annotations.NullMarked;
