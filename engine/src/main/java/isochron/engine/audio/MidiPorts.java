package isochron.engine.audio;

import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import javax.sound.midi.MidiDevice;
import javax.sound.midi.MidiSystem;
import javax.sound.midi.MidiUnavailableException;
import javax.sound.midi.Sequencer;
import javax.sound.midi.Synthesizer;

/** Lists the MIDI inputs, under names that stay the same when they are plugged in again. */
final class MidiPorts {
    /** On macOS, CoreMidi4J offers every device a second time, and only its copies notice being plugged in. */
    private static final String CORE_MIDI = "CoreMIDI4J - ";

    /** ALSA numbers its cards in the order in which they are plugged in. The rest tells a card's ports apart. */
    private static final Pattern CARD_NUMBER = Pattern.compile("(?<=\\[)hw:\\d+,");

    /** ALSA lists its first port a second time under this name, and only for as long as nobody has it open. */
    private static final String ALSA_ALIAS = " [default]";

    /** Asking about the JDK's own synthesizer builds one, so it is asked once. */
    private final Set<MidiDevice.Info> notInputs = new HashSet<>();

    Map<String, MidiDevice> scan() {
        List<MidiDevice.Info> infos = Arrays.asList(MidiSystem.getMidiDeviceInfo());
        boolean hasCoreMidi = infos.stream().anyMatch(info -> info.getName().startsWith(CORE_MIDI));
        notInputs.retainAll(infos);
        Map<String, MidiDevice> inputs = new LinkedHashMap<>();
        for (MidiDevice.Info info : infos) {
            if (notInputs.contains(info)
                    || info.getName().endsWith(ALSA_ALIAS)
                    || (hasCoreMidi && !info.getName().startsWith(CORE_MIDI))) {
                continue;
            }
            try {
                MidiDevice device = MidiSystem.getMidiDevice(info);
                if (device.getMaxTransmitters() == 0 || device instanceof Sequencer || device instanceof Synthesizer) {
                    notInputs.add(info);
                } else {
                    DeviceNames.add(inputs, lastingName(info.getName()), device);
                }
            } catch (MidiUnavailableException | IllegalArgumentException unpluggedSinceListed) {
                // It is not there any more, so it is not listed.
            }
        }
        return inputs;
    }

    private static String lastingName(String name) {
        return CARD_NUMBER.matcher(name.replace(CORE_MIDI, "")).replaceAll("").replace(" [0,0]", "");
    }
}
