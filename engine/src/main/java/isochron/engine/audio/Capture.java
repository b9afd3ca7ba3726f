package isochron.engine.audio;

import java.util.Objects;
import java.util.Optional;
import javax.sound.sampled.LineUnavailableException;
import javax.sound.sampled.TargetDataLine;
import org.jspecify.annotations.Nullable;

/** Keeps a capture line open while a patch listens to it, and only then. One thread at a time. */
final class Capture {
    private record Request(String device, int sampleRate, int bufferFrames) {}

    private final SharedAudioState shared;
    private @Nullable Request request;
    private @Nullable Reader reader;
    private @Nullable String problem;

    Capture(SharedAudioState shared) {
        this.shared = shared;
    }

    String device() {
        return reader == null ? "" : reader.opened.device();
    }

    Optional<String> problem() {
        return Optional.ofNullable(problem);
    }

    /** Opens, reopens or closes the line. One that could not be opened is tried again only if {@code searches}. */
    void update(String device, Sink sink, boolean searches) {
        Request next = device.equals(AudioSettings.NO_DEVICE)
                ? null
                : new Request(device, sink.sampleRate(), sink.bufferFrames());
        boolean isNew = !Objects.equals(next, request);
        request = next;
        if (isNew) {
            close();
            problem = null;
        } else if (reader != null && reader.isDead()) {
            problem = "No input: " + AudioLines.INPUT.describe(device()) + " stopped.";
            close();
        } else if (searches
                && reader != null
                && reader.opened.isStandIn()
                && AudioLines.INPUT.mixers().containsKey(device)) {
            close();
        }
        if (next != null && reader == null && (isNew || searches)) {
            open(next);
        }
    }

    void close() {
        shared.capture = null;
        if (reader != null) {
            reader.opened.line().close();
            reader = null;
        }
    }

    private void open(Request wanted) {
        try {
            AudioLines.Opened opened =
                    AudioLines.INPUT.open(wanted.device(), wanted.sampleRate(), wanted.bufferFrames());
            ClockBridge bridge = new ClockBridge(
                    opened.line().getFormat().getSampleRate(), wanted.sampleRate(), wanted.bufferFrames());
            reader = new Reader(opened, bridge);
            opened.line().start();
            Threads.startUrgent("isochron-capture", reader);
            shared.capture = bridge;
            problem = opened.isStandIn()
                    ? "Listening to \"" + opened.device() + "\" until " + AudioLines.INPUT.describe(wanted.device())
                            + " is plugged in."
                    : null;
        } catch (LineUnavailableException e) {
            problem = "No input: " + e.getMessage() + ".";
        }
    }

    private static final class Reader implements Runnable {
        private static final int CHUNK_FRAMES = 128;

        final AudioLines.Opened opened;
        private final ClockBridge bridge;
        private volatile long heardNanos = System.nanoTime();
        private volatile boolean hasEnded;

        Reader(AudioLines.Opened opened, ClockBridge bridge) {
            this.opened = opened;
            this.bridge = bridge;
        }

        boolean isDead() {
            return hasEnded || System.nanoTime() - heardNanos > AudioLines.STALLED_AFTER_NANOS;
        }

        /** A read falls short when the line is closed, or its device has gone. */
        @Override
        public void run() {
            TargetDataLine line = (TargetDataLine) opened.line();
            Pcm pcm = new Pcm(line.getFormat());
            byte[] bytes = new byte[CHUNK_FRAMES * pcm.frameBytes()];
            float[] left = new float[CHUNK_FRAMES];
            float[] right = new float[CHUNK_FRAMES];
            try {
                while (read(line, bytes)) {
                    pcm.decode(bytes, CHUNK_FRAMES, left, right);
                    bridge.offer(left, right, CHUNK_FRAMES);
                    heardNanos = System.nanoTime();
                }
            } finally {
                hasEnded = true;
            }
        }

        /** The JDK's own read polls four times a buffer, which for a large one would come in bursts. */
        private boolean read(TargetDataLine line, byte[] bytes) {
            while (LineDriver.CURRENT != LineDriver.ALSA && line.isOpen() && line.available() < bytes.length) {
                PollingClock.SYSTEM.sleep(1);
            }
            return line.read(bytes, 0, bytes.length) == bytes.length;
        }
    }
}
