/** Measures Isochron beside its peers, and prints the table of {@code docs/performance.md}. */
@NullMarked
package isochron.benchmarks;

import org.jspecify.annotations.NullMarked;
