package isochron.engine.audio;

import isochron.engine.jack.JackClient;
import isochron.engine.jack.JackCycle;
import isochron.engine.jack.JackLibrary;
import isochron.engine.jack.JackTransport;
import isochron.engine.schedule.Synth;
import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** Plays through JACK. The audio thread lends its loop to JACK's process thread, and waits until it is needed again. */
final class JackSink implements Sink {
    private static final long POLL_NANOS = 10_000_000;
    private static final long MIDI_POLL_NANOS = 2_000_000;

    /** A loop, and what plays a cycle of it. */
    private record Lent(AudioLoop loop, Runnable playCycle) {}

    private final JackClient client;
    private final SharedAudioState shared;
    private final CallbackMidi midi;
    private final boolean hasInput;
    private volatile int sampleRate;
    private volatile int periodFrames;
    private final AtomicReference<@Nullable Lent> lent = new AtomicReference<>();
    private volatile @Nullable Lent playing;
    private volatile boolean isClosed;

    // Process thread only.
    private @Nullable JackCycle cycle;
    private int offset;

    private JackSink(JackClient client, boolean hasInput, SharedAudioState shared) {
        this.client = client;
        this.hasInput = hasInput;
        this.shared = shared;
        sampleRate = client.sampleRate();
        periodFrames = client.periodFrames();
        midi = new CallbackMidi(shared.midi);
    }

    /** @throws IOException with the reason, in words */
    static JackSink open(boolean hasInput, SharedAudioState shared) throws IOException {
        if (!JackLibrary.isPresent()) {
            throw new IOException("the JACK library is not installed");
        }
        JackSink sink = new JackSink(JackClient.open(hasInput), hasInput, shared);
        sink.midi.start("isochron-jack-midi", MIDI_POLL_NANOS);
        sink.client.onCycle(sink::process);
        return sink;
    }

    @Override
    public int sampleRate() {
        return sampleRate;
    }

    @Override
    public int bufferFrames() {
        return periodFrames;
    }

    @Override
    public int chunkFrames() {
        return Math.min(MAX_CHUNK_FRAMES, periodFrames);
    }

    @Override
    public synchronized int latencyFrames() {
        return periodFrames + (isClosed ? 0 : client.playbackLatencyFrames());
    }

    @Override
    @SuppressWarnings("ReferenceEquality") // Only the very same loan is meant.
    public void drive(AudioLoop loop) {
        TransportClock clock = new TransportClock(loop.synth, MidiQueue.CALLBACK);
        Lent mine = new Lent(loop, () -> play(loop, clock));
        lent.set(mine);
        while (loop.playsInto(this)) {
            LockSupport.parkNanos(POLL_NANOS);
        }
        lent.compareAndSet(mine, null); // After a hang, another loop may have been lent meanwhile.
        while (playing == mine) {
            LockSupport.parkNanos(POLL_NANOS / 10);
        }
    }

    @Override
    public boolean receive(Synth synth, float[] left, float[] right, int frames) {
        if (cycle != null && hasInput) {
            cycle.read(0, offset, left, frames);
            cycle.read(1, offset, right, frames);
        }
        return hasInput;
    }

    @Override
    public boolean write(float[] left, float[] right, int frames) {
        if (cycle == null) {
            return true;
        }
        cycle.write(0, offset, left, frames);
        cycle.write(1, offset, right, frames);
        return offset > 0 || !cycle.followsGap();
    }

    @Override
    public boolean isDead() {
        return client.isDead(AudioLines.STALLED_AFTER_NANOS);
    }

    @Override
    public Optional<String> problem() {
        return midi.hasPassedOver
                ? Optional.of("JACK sent a system-exclusive message that Isochron does not follow.")
                : Optional.empty();
    }

    @Override
    public Optional<OutputLine> describe() {
        String format = "JACK, " + sampleRate + " Hz, 32-bit float, stereo";
        return Optional.of(new OutputLine(format, (double) (latencyFrames() - periodFrames) / sampleRate));
    }

    @Override
    public synchronized void close() {
        isClosed = true;
        client.close();
        midi.close();
    }

    @SuppressWarnings("ReferenceEquality") // A record's equals would allocate when it is first linked.
    private void process(JackCycle next) {
        cycle = next;
        sampleRate = next.sampleRate();
        periodFrames = next.frames();
        playing = lent.get();
        // Read again, so that a loop that was taken back before it was seen to play is not played.
        Lent current = lent.get();
        // After a change of rate there is silence until the synth is replaced, since it would be out of tune.
        if (current != null
                && current == playing
                && current.loop().synth.timing().sampleRate() == sampleRate) {
            shared.faults.run("The sound failed", current.playCycle());
        }
        playing = null;
    }

    private void play(AudioLoop loop, TransportClock clock) {
        if (cycle == null) {
            return;
        }
        int frames = cycle.frames();
        JackTransport transport = cycle.transport();
        clock.follow(transport.isRolling(), transport.quarters(), transport.quartersPerMinute(), frames);
        midi.receive(cycle, loop.synth);
        for (offset = 0; offset < frames; offset += MAX_CHUNK_FRAMES) {
            loop.playChunk(this, Math.min(MAX_CHUNK_FRAMES, frames - offset));
        }
    }
}
