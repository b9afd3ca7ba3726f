package isochron.engine.render;

import java.util.List;

/**
 * What a render came to.
 *
 * @param peak the greatest magnitude of any sample
 * @param limitedFrames the frames in which the limiter turned the sound down
 * @param cutOff whether the sound was still going when the wait for its tail ended, as with a drone or a stuck note
 * @param warnings what the listener should know, such as a module that failed; each is ready to be shown
 */
public record Rendered(
        int rate, int channels, long frames, float peak, long limitedFrames, boolean cutOff, List<String> warnings) {
    public Rendered {
        warnings = List.copyOf(warnings);
    }

    public double seconds() {
        return (double) frames / rate;
    }
}
