package isochron.engine.plugin;

import isochron.engine.catalog.Catalog;
import isochron.engine.guard.Uncaught;
import isochron.engine.io.UserFolders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** The plugins in some folders, as they are now. Safe on any thread but the audio thread. */
public final class Plugins implements AutoCloseable {
    private static final long WATCH_EVERY_MILLIS = 500;

    /** What tells one build of a jar from the next. */
    private record Stamp(
            long size, FileTime modified, @Nullable Object fileKey) {}

    private record Loaded(Stamp stamp, Plugin plugin) {}

    private record State(Catalog catalog, List<Plugin> plugins, List<String> folderProblems) {}

    private final List<Path> folders;
    private Map<Path, Loaded> loaded = Map.of();
    private volatile State state = new State(Catalog.builtIn(), List.of(), List.of());
    private @Nullable ScheduledExecutorService watcher;

    private Plugins(List<Path> folders) {
        this.folders = folders.stream()
                .map(folder -> folder.toAbsolutePath().normalize())
                .distinct()
                .toList();
    }

    /** Loads the jars in these folders and no others. Where two claim one type, the earlier folder has it. */
    public static Plugins load(List<Path> folders) {
        Plugins plugins = new Plugins(folders);
        plugins.refresh();
        return plugins;
    }

    /** Loads the jars in some folders, and then those that the user has installed. */
    public static Plugins installedAnd(List<Path> folders) {
        List<Path> all = new ArrayList<>(folders);
        all.add(UserFolders.current().plugins());
        return load(all);
    }

    /** The built-in types and those of the plugins. */
    public Catalog catalog() {
        return state.catalog();
    }

    /** Every jar that was found, whether it works or not. */
    public List<Plugin> all() {
        return state.plugins();
    }

    /** A line for each thing that is wrong, naming the plugin and the cause. */
    public List<String> problems() {
        State current = state;
        List<String> problems = new ArrayList<>(current.folderProblems());
        current.plugins().forEach(plugin -> problems.addAll(plugin.messages()));
        return List.copyOf(problems);
    }

    /**
     * Loads the jars that are new or rebuilt, and drops those that are gone. A rebuilt jar that gives no modules, as one
     * that is half written, leaves the build before it in use.
     *
     * @return whether the catalog or the problems may have changed
     */
    public synchronized boolean refresh() {
        Map<Path, Loaded> found = new LinkedHashMap<>();
        List<String> folderProblems = new ArrayList<>();
        for (Path folder : folders) {
            try {
                for (Path jar : new PluginFolder(folder).jars()) {
                    look(jar, found);
                }
            } catch (IOException e) {
                folderProblems.add(String.valueOf(e.getMessage()));
            }
        }
        if (found.equals(loaded) && folderProblems.equals(state.folderProblems())) {
            return false;
        }
        loaded = found;
        Catalog catalog = Catalog.builtIn();
        List<Plugin> plugins = new ArrayList<>();
        for (Loaded jar : found.values()) {
            Plugin plugin = jar.plugin().beside(catalog);
            plugins.add(plugin);
            catalog = catalog.with(plugin.entries());
        }
        boolean sameTypes = catalog.entries().equals(catalog().entries());
        state = new State(sameTypes ? catalog() : catalog, List.copyOf(plugins), folderProblems);
        return true;
    }

    /** Refreshes twice a second until closed, and after each change calls {@code onChange} on a background thread. */
    @SuppressWarnings("FutureReturnValueIgnored") // It runs until the executor is shut down.
    public synchronized void watch(Runnable onChange) {
        close();
        watcher = Executors.newSingleThreadScheduledExecutor(task -> {
            Thread thread = new Thread(task, "isochron-plugin-watch");
            thread.setDaemon(true);
            return thread;
        });
        Runnable look = () -> {
            if (refresh()) {
                onChange.run();
            }
        };
        watcher.scheduleWithFixedDelay(
                Uncaught.reporting(look), WATCH_EVERY_MILLIS, WATCH_EVERY_MILLIS, TimeUnit.MILLISECONDS);
    }

    /** Stops watching. The catalog stays good. */
    @Override
    public synchronized void close() {
        if (watcher != null) {
            watcher.shutdown();
            watcher = null;
        }
    }

    private void look(Path jar, Map<Path, Loaded> found) {
        Stamp stamp;
        try {
            BasicFileAttributes file = Files.readAttributes(jar, BasicFileAttributes.class);
            stamp = new Stamp(file.size(), file.lastModifiedTime(), file.fileKey());
        } catch (IOException gone) {
            return; // A build has deleted it since the folder was listed.
        }
        Loaded before = loaded.get(jar);
        if (before != null && before.stamp().equals(stamp)) {
            found.put(jar, before);
            return;
        }
        Plugin plugin = Plugin.load(jar);
        if (plugin.entries().isEmpty()
                && before != null
                && !before.plugin().entries().isEmpty()) {
            List<String> problems = plugin.problems().stream()
                    .map(problem -> problem + "; the build before it stays in use")
                    .toList();
            plugin = new Plugin(jar, before.plugin().origin(), before.plugin().entries(), problems);
        }
        found.put(jar, new Loaded(stamp, plugin));
    }
}
