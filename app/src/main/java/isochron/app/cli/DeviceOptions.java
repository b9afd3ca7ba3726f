package isochron.app.cli;

import isochron.engine.audio.AudioSettings;
import java.util.HashSet;
import java.util.Set;
import picocli.CommandLine.Option;

/** The devices of the commands that play. */
final class DeviceOptions {
    @Option(
            names = "--device",
            paramLabel = "NAME",
            description = "An output from \"isochron devices\", or none (default: the system's).")
    String device = AudioSettings.SYSTEM_DEFAULT;

    @Option(
            names = "--buffer",
            paramLabel = "FRAMES",
            description = "Less answers the keys sooner, and more is safer (default ${DEFAULT-VALUE}).")
    private int bufferFrames = AudioSettings.DEFAULT.bufferFrames();

    @Option(names = "--ignore-midi", paramLabel = "NAME", description = "Leave a MIDI input to other programs.")
    private Set<String> ignoredMidiInputs = new HashSet<>();

    AudioSettings settings(int threads, CommonOptions common) {
        try {
            return AudioSettings.DEFAULT
                    .withOutput(device)
                    .withBufferFrames(bufferFrames)
                    .withIgnoredMidiInputs(ignoredMidiInputs)
                    .withThreads(threads);
        } catch (IllegalArgumentException outOfRange) {
            throw common.misuse(String.valueOf(outOfRange.getMessage()));
        }
    }
}
