package isochron.app.editor.session;

import isochron.engine.audio.Player;
import isochron.engine.patch.Patch;
import isochron.engine.patch.PortRef;
import isochron.engine.plugin.Plugins;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;

/** An instrument in a DAW, as its editor sees it. It plays before the editor opens and after it closes. Threads: any. */
public interface HostedInstance {
    /** It plays into the host, and is not the editor's to close. */
    Player player();

    /** They are shared and already watched, and are not the editor's to close. */
    Plugins plugins();

    /** What is playing, with its knobs where automation has put them. */
    Patch patch();

    /** Takes the user's edit for the host's stored state, and tells the host of controls that it turns. */
    void edited(Patch patch);

    /** As {@link Player#takeControllerMoves}, with the host's automation. They are in {@link #patch} already. */
    Map<PortRef, Double> takeControllerMoves();

    /** Sets what is told, once it plays, the patch of a state that the host has restored. */
    void onRestored(Consumer<Patch> listener);

    /** Completes when the host has removed the instance. */
    CompletableFuture<Void> closed();

    /** Shows a sentence in the instrument's own view. */
    void report(String problem);
}
