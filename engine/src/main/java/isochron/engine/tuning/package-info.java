/** Microtuning: Scala's scales and keyboard mappings, and the pitch that they give each key. */
@NullMarked
package isochron.engine.tuning;

import org.jspecify.annotations.NullMarked;
