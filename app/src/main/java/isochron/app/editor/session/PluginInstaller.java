package isochron.app.editor.session;

import isochron.app.editor.model.PatchEditor;
import isochron.app.editor.session.Question.Answer;
import isochron.app.editor.session.Question.Role;
import isochron.engine.catalog.Catalog;
import isochron.engine.plugin.Plugin;
import isochron.engine.plugin.PluginFolder;
import isochron.engine.plugin.Plugins;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Executor;

/** Installs and removes plugins, and gives the running patch the code of any that is rebuilt. */
public final class PluginInstaller {
    private interface Change {
        /** Makes the change, and says so. */
        String make() throws IOException;
    }

    private final Plugins plugins;
    private final PluginFolder folder;
    private final PatchEditor editor;
    private final User user;
    private final Executor editorThread;
    private List<String> problems = List.of();

    PluginInstaller(Plugins plugins, PluginFolder folder, PatchEditor editor, User user, Executor editorThread) {
        this.plugins = plugins;
        this.folder = folder;
        this.editor = editor;
        this.user = user;
        this.editorThread = editorThread;
    }

    public List<Plugin> all() {
        return plugins.all();
    }

    public Path folder() {
        return folder.path();
    }

    /** Whether a plugin is installed, and not loaded from a folder named on the command line. */
    public boolean isRemovable(Plugin plugin) {
        return plugin.jar().startsWith(folder.path().toAbsolutePath().normalize());
    }

    public void install() {
        user.pickToOpen(FileKind.PLUGIN).ifPresent(this::install);
    }

    public void remove(Plugin plugin) {
        user.ask(new Question(
                "Remove " + plugin.name() + "?",
                "Its jar is deleted. Patches keep its modules as placeholders, with their values and cables.",
                Answer.CANCEL,
                new Answer(
                        "Remove",
                        Role.RISKY,
                        () -> inBackground("The plugin was not removed.", () -> {
                            folder.remove(String.valueOf(plugin.jar().getFileName()));
                            return "Removed " + plugin.name() + ".";
                        }))));
    }

    /** None of the jar's code runs until the user has agreed. */
    void install(Path jar) {
        user.ask(new Question(
                "Install " + jar.getFileName() + "?",
                PluginFolder.WARNING,
                Answer.CANCEL,
                new Answer(
                        "Install",
                        Role.RISKY,
                        () -> inBackground("The plugin was not installed.", () -> {
                            Plugin plugin = folder.install(jar);
                            return "Installed " + plugin.name() + ": " + String.join(", ", plugin.types()) + ".";
                        }))));
    }

    void watch() {
        takeUp();
        plugins.watch(() -> editorThread.execute(this::follow));
    }

    /** Takes up any new code, and says so. */
    void follow() {
        if (takeUp()) {
            user.tell(Message.news("Plugins were reloaded."));
        }
    }

    void close() {
        plugins.close();
    }

    /** A plugin's code may take any time to load. */
    private void inBackground(String ifItFails, Change change) {
        Thread thread = new Thread(
                () -> {
                    Message outcome = attempt(ifItFails, change);
                    editorThread.execute(() -> {
                        takeUp();
                        user.tell(outcome);
                    });
                },
                "isochron-plugin-change");
        thread.setDaemon(true);
        thread.start();
    }

    private Message attempt(String ifItFails, Change change) {
        try {
            Message done = Message.news(change.make());
            plugins.refresh();
            return done;
        } catch (IOException failure) {
            return Message.failure(ifItFails, failure);
        }
    }

    /** Says whether there is new code. */
    private boolean takeUp() {
        List<String> known = problems;
        problems = plugins.problems();
        problems.stream()
                .filter(problem -> !known.contains(problem))
                .forEach(problem -> user.tell(Message.warning(problem)));
        Catalog catalog = plugins.catalog();
        if (catalog.equals(editor.catalog())) {
            return false;
        }
        editor.setCatalog(catalog);
        return true;
    }
}
