package isochron.engine.audio;

import isochron.engine.bridge.BlockChannel;
import isochron.engine.bridge.SharedBlock;
import isochron.engine.catalog.Catalog;
import isochron.engine.circuit.Circuit;
import isochron.engine.midi.Midi;
import isochron.engine.schedule.Synth;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Plays the blocks that the instrument in a DAW asks for. The audio thread waits for each, and answers when it is made. */
final class DawSink implements Sink {
    private static final long IDLE_NANOS = 100_000_000;

    /** Until the first block tells. */
    private static final int USUAL_FRAMES = 256;

    /** Whether the JVM's own threads have been asked for, which all instances share. */
    private static final AtomicBoolean IS_JVM_PROMOTED = new AtomicBoolean();

    /** The bounce under way, or the last one until it is taken. */
    final AtomicReference<@Nullable Bounce> bounce = new AtomicReference<>();

    volatile boolean isBouncing;

    /** Set when another patch plays, whose knobs do not know the automation yet. */
    final AtomicBoolean repeatsAutomation = new AtomicBoolean();

    private final BlockChannel channel;
    private final SharedBlock block;
    private final Supplier<Circuit> toBounce;
    private final SharedAudioState shared;
    private final CallbackMidi midi;
    private final Thread midiThread;
    private final RealTime realTime = new RealTime();

    /** The loop that owes an answer. If it hangs, the loop that replaces it answers. */
    private final AtomicReference<@Nullable AudioLoop> owing = new AtomicReference<>();

    private volatile int sampleRate;
    private volatile int blockFrames = USUAL_FRAMES;

    // Audio thread only.
    private int offset;

    DawSink(BlockChannel channel, int sampleRate, Supplier<Circuit> toBounce, SharedAudioState shared) {
        this.channel = channel;
        this.sampleRate = sampleRate;
        this.toBounce = toBounce;
        this.shared = shared;
        block = channel.block();
        midi = new CallbackMidi(shared.midi);
        midiThread = midi.start("isochron-daw-midi", IDLE_NANOS);
    }

    @Override
    public int sampleRate() {
        return sampleRate;
    }

    @Override
    public int bufferFrames() {
        return blockFrames;
    }

    @Override
    public int chunkFrames() {
        return Math.min(MAX_CHUNK_FRAMES, blockFrames);
    }

    @Override
    public int latencyFrames() {
        return blockFrames;
    }

    @Override
    public void drive(AudioLoop loop) {
        askForRealTime();
        if (owing.getAndSet(null) != null) {
            channel.answer(false);
        }
        DawControls controls = new DawControls(loop.synth);
        while (loop.playsInto(this)) {
            if (!channel.awaitRequest()) {
                LockSupport.parkNanos(IDLE_NANOS);
                continue;
            }
            owing.set(loop);
            boolean wasPlayed = block.bounces() ? playBounce() : playLive(loop, controls);
            if (owing.compareAndSet(loop, null)) {
                channel.answer(wasPlayed);
            }
        }
    }

    @Override
    public boolean receive(Synth synth, float[] left, float[] right, int frames) {
        block.read(offset, left, right, frames);
        return true;
    }

    @Override
    public boolean write(float[] left, float[] right, int frames) {
        block.write(offset, left, right, frames);
        return offset > 0 || !block.followsGap();
    }

    @Override
    public Optional<String> problem() {
        return midi.hasPassedOver
                ? Optional.of("The DAW sent a system-exclusive message that Isochron does not follow.")
                : Optional.empty();
    }

    @Override
    public void close() {
        channel.close();
        midi.close();
    }

    private synchronized void askForRealTime() {
        // With one core, a patch that is too heavy would freeze the whole computer.
        if (Runtime.getRuntime().availableProcessors() > 1) {
            realTime.demoteSynth(); // The thread before this one, if it hangs.
            if (!IS_JVM_PROMOTED.getAndSet(true)) {
                new RealTime().promote();
            }
            realTime.promoteCurrent();
        }
    }

    @SuppressWarnings("ReferenceEquality") // Only a synth that was never loaded has that very catalog.
    private boolean playLive(AudioLoop loop, DawControls controls) {
        Synth synth = loop.synth;
        int frames = block.frames();
        isBouncing = false;
        sampleRate = block.sampleRate();
        blockFrames = frames;
        // After a change of rate there is silence until the synth is replaced, since it would be out of tune.
        if (!loop.playsInto(this)
                || synth.timing().sampleRate() != sampleRate
                || synth.circuit().catalog() == Catalog.EMPTY) {
            return false;
        }
        if (block.restarts()) {
            var unused = synth.midi(0, MidiQueue.CALLBACK, Midi.RESET, 0, 0);
        }
        if (repeatsAutomation.get() && repeatsAutomation.getAndSet(false)) {
            controls.forgetAutomation();
        }
        controls.follow(block);
        if (block.midiCount() > 0) {
            midi.receive(block, synth);
            LockSupport.unpark(midiThread);
        }
        block.setLatencyFrames(synth.latencyFrames());
        // A loop that hung, and wakes after it was replaced, must leave the offset alone.
        for (int done = 0; done < frames && loop.playsInto(this); done += MAX_CHUNK_FRAMES) {
            offset = done;
            loop.playChunk(this, Math.min(MAX_CHUNK_FRAMES, frames - done));
        }
        return loop.playsInto(this);
    }

    private boolean playBounce() {
        try {
            boolean starts = !isBouncing || block.restarts();
            isBouncing = true;
            if (starts) {
                Bounce before = bounce.getAndSet(null);
                if (before != null) {
                    before.synth.close();
                }
                bounce.set(new Bounce(toBounce.get(), block));
            }
            Bounce current = bounce.get();
            if (current != null) {
                current.play(block);
            }
            return current != null;
        } catch (RuntimeException | OutOfMemoryError failure) {
            shared.faults.report("The bounce has a gap", failure);
            return false;
        }
    }
}
