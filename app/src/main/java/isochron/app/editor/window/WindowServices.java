package isochron.app.editor.window;

import isochron.app.editor.dialog.FilePicker;
import isochron.app.editor.preferences.Preferences;
import isochron.app.editor.session.HostedInstance;
import isochron.engine.audio.Player;
import isochron.engine.io.UserFolders;
import isochron.engine.plugin.Plugins;
import java.net.URI;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * All that a window touches outside itself.
 *
 * @param hosted the instrument in a DAW that the player and the plugins belong to; null if they are the window's own
 */
record WindowServices(
        UserFolders folders,
        Preferences preferences,
        Plugins plugins,
        Player player,
        FilePicker files,
        Consumer<URI> browser,
        @Nullable HostedInstance hosted) {}
