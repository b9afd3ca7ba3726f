package isochron.app.cli;

import isochron.engine.audio.AudioSettings;
import isochron.engine.audio.Devices;
import isochron.engine.io.SafeText;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code isochron devices}. */
@Command(name = "devices", description = "List the sound and MIDI devices, or test one.")
public final class DevicesCommand implements Callable<Integer> {
    @Option(names = "--test", description = "Play a few seconds, and print a report that can be sent with a complaint.")
    private boolean tests;

    @Mixin
    private DeviceOptions devices = new DeviceOptions();

    @Mixin
    private CommonOptions common = new CommonOptions();

    @Override
    public Integer call() throws IOException, InterruptedException {
        list("Audio outputs", Devices.outputs());
        list("Audio inputs", Devices.inputs());
        list("MIDI inputs", Devices.midiInputs());
        if (System.getProperty("os.name").equals("Linux")) {
            common.out()
                    .println(
                            "  On Linux these are hardware ports. Other programs send their notes through --device jack.");
        }
        if (tests) {
            test();
        }
        return ExitCode.OK;
    }

    private void test() throws IOException, InterruptedException {
        DeviceReport test = new DeviceReport();
        boolean hasPlayed = test.run(devices.settings(AudioSettings.DEFAULT.threads(), common));
        list(
                "Test",
                test.report.entrySet().stream()
                        .map(line -> line.getKey() + ": " + line.getValue())
                        .toList());
        list("Problems", List.copyOf(test.problems));
        if (!hasPlayed) {
            throw new IOException("no device played the test");
        }
    }

    private void list(String heading, List<String> names) {
        common.out().println(heading);
        (names.isEmpty() ? List.of("(none)") : names)
                .forEach(name -> common.out().println("  " + SafeText.line(name)));
    }
}
