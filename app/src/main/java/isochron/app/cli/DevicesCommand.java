package isochron.app.cli;

import isochron.engine.audio.Devices;
import isochron.engine.io.SafeText;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code isochron devices}. */
@Command(name = "devices", description = "List the sound and MIDI devices.")
public final class DevicesCommand implements Runnable {
    @Mixin
    private CommonOptions common = new CommonOptions();

    @Override
    public void run() {
        list("Audio outputs", Devices.outputs());
        list("Audio inputs", Devices.inputs());
        list("MIDI inputs", Devices.midiInputs());
    }

    private void list(String heading, List<String> names) {
        common.out().println(heading);
        (names.isEmpty() ? List.of("(none)") : names)
                .forEach(name -> common.out().println("  " + SafeText.line(name)));
    }
}
