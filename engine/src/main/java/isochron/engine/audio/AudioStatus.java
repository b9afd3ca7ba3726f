package isochron.engine.audio;

import java.util.List;

/**
 * How a {@link Player} stands with its devices.
 *
 * @param output the device that plays; empty while the player only keeps time
 * @param input the device that is captured; empty if none is
 * @param latencySeconds from a key to the device, without what the system and the converter add
 * @param midiInputs the instruments that are connected
 * @param problems sentences for the user: why it is silent, what was unplugged. Each goes when it no longer holds.
 */
public record AudioStatus(
        String output,
        String input,
        int sampleRate,
        int bufferFrames,
        double latencySeconds,
        List<String> midiInputs,
        List<String> problems) {

    public AudioStatus {
        midiInputs = List.copyOf(midiInputs);
        problems = List.copyOf(problems);
    }

    /** Whether the sound reaches a device. */
    public boolean isSounding() {
        return !output.isEmpty();
    }
}
