package isochron.app.editor.session;

import isochron.engine.audio.AudioSettings;
import isochron.engine.audio.Player;
import isochron.engine.patch.Patch;
import isochron.engine.patch.PortRef;
import isochron.engine.plugin.Plugins;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;

/** An instance without a DAW. The patch's MIDI controllers stand in for automation. */
public final class FakeInstance implements HostedInstance, AutoCloseable {
    /** Every patch that the editor has handed over. */
    public final List<Patch> edits = new CopyOnWriteArrayList<>();

    private final Player player = Player.start(AudioSettings.SILENT);
    private final Plugins plugins = Plugins.load(List.of());
    private final CompletableFuture<Void> closed = new CompletableFuture<>();
    private volatile Consumer<Patch> onRestored = restored -> {};
    private volatile Patch patch;

    public FakeInstance(Patch first) {
        restore(first);
    }

    public void restore(Patch state) {
        patch = state;
        player.open(state).join();
        onRestored.accept(state);
    }

    @Override
    public Player player() {
        return player;
    }

    @Override
    public Plugins plugins() {
        return plugins;
    }

    @Override
    public Patch patch() {
        return patch;
    }

    @Override
    public void edited(Patch edited) {
        patch = edited;
        edits.add(edited);
    }

    @Override
    public Map<PortRef, Double> takeControllerMoves() {
        Map<PortRef, Double> moves = player.takeControllerMoves();
        moves.forEach((knob, value) -> patch = patch.withKnob(knob, value));
        return moves;
    }

    @Override
    public void onRestored(Consumer<Patch> listener) {
        onRestored = listener;
    }

    @Override
    public CompletableFuture<Void> closed() {
        return closed;
    }

    @Override
    public void report(String problem) {
        throw new AssertionError(problem);
    }

    @Override
    public void close() {
        closed.complete(null);
        player.close();
    }
}
