package isochron.engine.audio;

import isochron.engine.bridge.BlockChannel;
import isochron.engine.circuit.Circuit;
import isochron.engine.schedule.Synth;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * A {@link Player} that plays into a DAW, and the bounces that the DAW asks for.
 *
 * <p>Internal: not meant for new programs. It is public for Isochron's other packages.
 */
public final class DawPlayer implements AutoCloseable {
    private final DawSink sink;
    private final Player player;
    private volatile List<String> bounceProblems = List.of();

    /** @param toBounce asked on the audio thread as each bounce starts */
    @SuppressWarnings("exports") // Only the app has a channel.
    public DawPlayer(BlockChannel channel, int sampleRate, Supplier<Circuit> toBounce) {
        SharedAudioState shared = new SharedAudioState();
        sink = new DawSink(channel, sampleRate, toBounce, shared);
        player = new Player(AudioSettings.SILENT.withThreads(1), shared, new OutputDevice(sink, shared));
    }

    /** It opens no device and no MIDI input, whatever its settings say. */
    public Player player() {
        return player;
    }

    /** As {@link Player#open(Circuit)}, and then puts the automated knobs where the DAW has them. */
    public CompletableFuture<Void> restore(Circuit circuit) {
        bounceProblems = List.of();
        return player.open(circuit).thenRun(() -> sink.repeatsAutomation.set(true));
    }

    /**
     * What went wrong in the bounce under way, or else in the last. Ask regularly, on one thread: that also frees a bounce
     * that has ended.
     *
     * @param problemsOf tells a synth's problems
     */
    public List<String> bounceProblems(Function<Synth, List<String>> problemsOf) {
        Bounce bounce = sink.bounce.get();
        if (bounce != null) {
            List<String> problems = new ArrayList<>(problemsOf.apply(bounce.synth));
            if (bounce.hasPassedOver) {
                problems.add("a MIDI message was not followed");
            }
            bounceProblems = List.copyOf(problems);
            if (!sink.isBouncing && sink.bounce.compareAndSet(bounce, null)) {
                bounce.synth.close();
            }
        }
        return bounceProblems;
    }

    @Override
    public void close() {
        player.close();
        Bounce bounce = sink.bounce.getAndSet(null);
        if (bounce != null) {
            bounce.synth.close();
        }
    }
}
