/** The modules that every synthesizer has. The packages below hold one family each. */
@NullMarked
package isochron.classic;

import org.jspecify.annotations.NullMarked;
