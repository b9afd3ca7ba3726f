/** Whether Isochron keeps up in real time: a song into a sound server, with the editor in use, beside a bare sine. */
@NullMarked
package isochron.benchmarks.live;

import org.jspecify.annotations.NullMarked;
