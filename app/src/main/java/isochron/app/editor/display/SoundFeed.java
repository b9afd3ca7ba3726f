package isochron.app.editor.display;

import isochron.api.Status;
import isochron.engine.catalog.Catalog;
import isochron.engine.circuit.Circuit;
import isochron.engine.patch.Patch;
import isochron.engine.patch.PortRef;
import isochron.engine.schedule.Synth;
import java.util.function.DoubleConsumer;
import javafx.scene.Node;
import org.jspecify.annotations.Nullable;

/** The views' one way to the running sound, and the clock by which they redraw. */
public final class SoundFeed implements AutoCloseable {
    private static final Circuit NO_CIRCUIT = Circuit.of(Patch.EMPTY, Catalog.EMPTY);

    private final LastNotes lastNotes = new LastNotes();
    private final FrameClock clock = new FrameClock(this::beforeFrame);
    private @Nullable Synth synth;

    /** Listens to this synth from now on, or to none. Whoever runs it must call {@link Synth#maintain} regularly. */
    public void listenTo(@Nullable Synth newSynth) {
        clock.restartViews();
        lastNotes.close();
        synth = newSynth;
        wake();
    }

    /** Keeps the views running, or ends their pause. They pause ten seconds after the last call. Any thread may call it. */
    public void wake() {
        clock.wake();
    }

    public boolean isPaused() {
        return clock.isPaused();
    }

    /** Runs {@code frame} about 30 times a second while any part of the node can be seen, except in a {@linkplain #wake pause}. It never needs cancelling. */
    public void whileVisible(Node node, Runnable frame) {
        clock.add(node, elapsedSeconds -> frame.run(), false);
    }

    /** Gives {@code reader} an output's value in the voice played last, on each frame in which the node can be seen. */
    public void whileVisible(Node node, PortRef output, DoubleConsumer reader) {
        TapReader channel = new TapReader(this, Probe.output(output));
        float[] latest = new float[1];
        DoubleConsumer frame = elapsedSeconds -> {
            if (channel.advance() > 0) {
                channel.read(latest, 1);
                reader.accept(latest[0]);
            }
        };
        clock.add(node, VisibleTask.of(frame, channel::close), false);
    }

    /** The circuit that is playing. */
    public Circuit circuit() {
        return synth == null ? NO_CIRCUIT : synth.circuit();
    }

    /** As {@link Synth#peekInput}. */
    public float[] peekInput(PortRef input) {
        return synth == null ? new float[0] : synth.peekInput(input);
    }

    /** The voice in which a module plays the latest note; 0 if no keys reach it. It may have fewer voices than that. */
    public int lastVoice(String path) {
        return lastNotes.voiceAt(path);
    }

    /** As {@link Synth#status}. */
    public Status status(String path) {
        return synth == null ? Status.NONE : synth.status(path);
    }

    /** As {@link Synth#cpuShare}. */
    public double cpuShare(String path) {
        return synth == null ? 0 : synth.cpuShare(path);
    }

    /** Stops the clock, and with it every view. */
    @Override
    public void close() {
        listenTo(null);
        clock.close();
    }

    @Nullable
    Synth synth() {
        return synth;
    }

    FrameClock clock() {
        return clock;
    }

    private void beforeFrame() {
        if (synth != null) {
            lastNotes.update(synth);
        }
    }
}
