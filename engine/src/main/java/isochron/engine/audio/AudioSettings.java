package isochron.engine.audio;

import java.util.List;
import java.util.Set;

/**
 * What a {@link Player} asks of its devices. {@link AudioStatus} says what it got.
 *
 * @param output a name from {@link Devices#outputs}, {@link #SYSTEM_DEFAULT} or {@link #NO_DEVICE}
 * @param input a name from {@link Devices#inputs}, {@link #SYSTEM_DEFAULT} or {@link #NO_DEVICE}
 * @param bufferFrames how far the player works ahead: more is safer, and less answers the keys sooner
 * @param threads the threads that share the synthesis
 * @param ignoredMidiInputs names from {@link Devices#midiInputs}; every other input is listened to
 */
public record AudioSettings(
        String output, String input, int sampleRate, int bufferFrames, int threads, Set<String> ignoredMidiInputs) {
    public static final String SYSTEM_DEFAULT = "";
    public static final String NO_DEVICE = "none";

    /** The output that is a client of JACK or PipeWire. It has their rate and period, and its own inputs. */
    public static final String JACK = "jack";

    /** The rates for a menu to offer. */
    public static final List<Integer> USUAL_RATES = List.of(44_100, 48_000, 88_200, 96_000);

    /** The buffers for a menu to offer. */
    public static final List<Integer> USUAL_BUFFER_FRAMES = List.of(128, 256, 512, 1024, 2048, 4096, 8192);

    public static final AudioSettings DEFAULT =
            new AudioSettings(SYSTEM_DEFAULT, SYSTEM_DEFAULT, 48_000, 1024, spareCores(), Set.of());

    /** Keeps time, and touches no sound device. */
    public static final AudioSettings SILENT = DEFAULT.withOutput(NO_DEVICE).withInput(NO_DEVICE);

    public AudioSettings {
        require("The sample rate", sampleRate, 8000, 384_000);
        require("The buffer, in frames,", bufferFrames, 64, 65_536);
        require("The number of threads", threads, 1, 256);
        ignoredMidiInputs = Set.copyOf(ignoredMidiInputs);
    }

    public AudioSettings withOutput(String name) {
        return new AudioSettings(name, input, sampleRate, bufferFrames, threads, ignoredMidiInputs);
    }

    public AudioSettings withInput(String name) {
        return new AudioSettings(output, name, sampleRate, bufferFrames, threads, ignoredMidiInputs);
    }

    public AudioSettings withSampleRate(int rate) {
        return new AudioSettings(output, input, rate, bufferFrames, threads, ignoredMidiInputs);
    }

    public AudioSettings withBufferFrames(int frames) {
        return new AudioSettings(output, input, sampleRate, frames, threads, ignoredMidiInputs);
    }

    public AudioSettings withThreads(int count) {
        return new AudioSettings(output, input, sampleRate, bufferFrames, count, ignoredMidiInputs);
    }

    public AudioSettings withIgnoredMidiInputs(Set<String> names) {
        return new AudioSettings(output, input, sampleRate, bufferFrames, threads, names);
    }

    /** Two cores are left to the editor and the system. Helpers spin while they wait, so there are few. */
    private static int spareCores() {
        return Math.max(1, Math.min(4, Runtime.getRuntime().availableProcessors() - 2));
    }

    private static void require(String what, int value, int min, int max) {
        if (value < min || value > max) {
            throw new IllegalArgumentException(what + " must be from " + min + " to " + max + ", not " + value);
        }
    }
}
