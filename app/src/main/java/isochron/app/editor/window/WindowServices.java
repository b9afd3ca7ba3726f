package isochron.app.editor.window;

import isochron.app.editor.dialog.FilePicker;
import isochron.app.editor.preferences.Preferences;
import isochron.engine.audio.Player;
import isochron.engine.io.UserFolders;
import isochron.engine.plugin.Plugins;

/** All that a window touches outside itself. */
record WindowServices(UserFolders folders, Preferences preferences, Plugins plugins, Player player, FilePicker files) {}
