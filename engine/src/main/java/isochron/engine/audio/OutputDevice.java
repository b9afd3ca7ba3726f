package isochron.engine.audio;

import java.io.IOException;
import java.util.Optional;
import javax.sound.sampled.LineUnavailableException;
import javax.sound.sampled.SourceDataLine;
import org.jspecify.annotations.Nullable;

/** Keeps the best sink that there is: the chosen device, or else the default, or else silence. One thread at a time. */
final class OutputDevice {
    private final SharedAudioState shared;
    private AudioSettings settings;
    private volatile Sink sink;
    private String device = "";
    private boolean isStandIn;
    private boolean wasLost;
    private @Nullable String problem;

    OutputDevice(AudioSettings settings, SharedAudioState shared) {
        this.shared = shared;
        this.settings = settings;
        sink = new SilentSink(settings.sampleRate(), settings.bufferFrames());
    }

    /** A DAW in place of a device, for good. */
    OutputDevice(DawSink daw, SharedAudioState shared) {
        this(AudioSettings.SILENT, shared);
        sink = daw;
        device = "DAW";
    }

    Sink sink() {
        return sink;
    }

    /** Safe on any thread. */
    Optional<OutputLine> line() {
        return sink.describe();
    }

    String device() {
        return device;
    }

    Optional<String> problem() {
        int minFrames = LineDriver.CURRENT.minOutputFrames(sink.sampleRate());
        if (problem == null && sink instanceof LineSink && settings.bufferFrames() < minFrames) {
            return Optional.of("This system cannot play a buffer of " + settings.bufferFrames() + " frames, so it has "
                    + minFrames + ".");
        }
        return Optional.ofNullable(problem).or(sink::problem);
    }

    boolean isDaw() {
        return sink instanceof DawSink;
    }

    /** JACK has inputs of its own. */
    boolean isJack() {
        return settings.output().equals(AudioSettings.JACK);
    }

    /** Lets the device go if the settings ask for something else of it. */
    void configure(AudioSettings next) {
        boolean isOtherwiseOpened = isJack()
                ? hasInput(next) != hasInput(settings)
                : next.sampleRate() != settings.sampleRate() || next.bufferFrames() != settings.bufferFrames();
        if (isOtherwiseOpened || !next.output().equals(settings.output())) {
            close();
            sink = new SilentSink(next.sampleRate(), next.bufferFrames());
            wasLost = false;
            problem = null;
        }
        settings = next;
    }

    /** Lets a dead device go, and says whether it did. */
    boolean dropIfDead() {
        if (!sink.isDead()) {
            return false;
        }
        wasLost = true;
        problem = "No sound: " + AudioLines.OUTPUT.describe(device) + " stopped. Playing goes on when it is back.";
        close();
        return true;
    }

    /** Looks for a better sink than the present one. */
    void search() {
        if (isStandIn && AudioLines.OUTPUT.mixers().containsKey(settings.output())) {
            close();
        }
        if (!device.isEmpty() || settings.output().equals(AudioSettings.NO_DEVICE)) {
            return;
        }
        try {
            if (isJack()) {
                // Nothing stands in for it, as that might keep the sound card from a server that is starting.
                sink = JackSink.open(hasInput(settings), shared);
                device = AudioSettings.JACK;
            } else {
                AudioLines.Opened opened =
                        AudioLines.OUTPUT.open(settings.output(), settings.sampleRate(), settings.bufferFrames());
                sink = new LineSink((SourceDataLine) opened.line(), LineDriver.CURRENT, PollingClock.SYSTEM);
                device = opened.device();
                isStandIn = opened.isStandIn();
            }
            wasLost = false;
            problem = isStandIn
                    ? "Playing through \"" + device + "\" until " + AudioLines.OUTPUT.describe(settings.output())
                            + " is plugged in."
                    : null;
        } catch (LineUnavailableException | IOException e) {
            if (!wasLost) {
                problem = "No sound: " + e.getMessage() + ".";
            }
        }
    }

    /** The silence keeps the device's rate, so that the modules keep their state until it is back. */
    void close() {
        if (!device.isEmpty()) {
            Sink line = sink;
            sink = new SilentSink(line.sampleRate(), line.bufferFrames());
            device = "";
            isStandIn = false;
            line.close();
        }
    }

    private static boolean hasInput(AudioSettings settings) {
        return !settings.input().equals(AudioSettings.NO_DEVICE);
    }
}
