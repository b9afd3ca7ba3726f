package isochron.engine.audio;

import java.util.List;

/** The names of the devices that are plugged in now. Asking can take a tenth of a second. */
public final class Devices {
    private Devices() {}

    public static List<String> outputs() {
        return List.copyOf(AudioLines.OUTPUT.mixers().keySet());
    }

    public static List<String> inputs() {
        return List.copyOf(AudioLines.INPUT.mixers().keySet());
    }

    /** Those of {@link AudioSettings#USUAL_BUFFER_FRAMES} that this system can play. */
    public static List<Integer> bufferFrames(int sampleRate) {
        int minFrames = LineDriver.CURRENT.minOutputFrames(sampleRate);
        return AudioSettings.USUAL_BUFFER_FRAMES.stream()
                .filter(frames -> frames >= minFrames)
                .toList();
    }

    public static List<String> midiInputs() {
        return List.copyOf(new MidiPorts().scan().keySet());
    }
}
