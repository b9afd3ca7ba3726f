package isochron.engine.audio;

import isochron.engine.jack.JackLibrary;
import java.util.ArrayList;
import java.util.List;

/** The names of the devices that are plugged in now. Asking can take a tenth of a second. */
public final class Devices {
    private Devices() {}

    /** {@link AudioSettings#JACK} is the last wherever its library is, whether or not a server runs. */
    public static List<String> outputs() {
        List<String> names = new ArrayList<>(AudioLines.OUTPUT.mixers().keySet());
        if (JackLibrary.isPresent()) {
            names.add(AudioSettings.JACK);
        }
        return List.copyOf(names);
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
