/** Signal processing that several families of modules share. */
@NullMarked
package isochron.classic.dsp;

import org.jspecify.annotations.NullMarked;
