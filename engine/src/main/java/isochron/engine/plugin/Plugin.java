package isochron.engine.plugin;

import isochron.engine.catalog.Catalog;
import isochron.engine.catalog.Origin;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * A plugin jar, and what came of loading it.
 *
 * @param entries the module types that can be used
 * @param problems why the jar, or some of its types, cannot; in plain words
 */
public record Plugin(Path jar, Origin origin, List<Catalog.Entry> entries, List<String> problems) {
    public Plugin {
        entries = List.copyOf(entries);
        problems = List.copyOf(problems);
    }

    /** Loads a jar, which runs its code. Never throws: whatever goes wrong is in {@link #problems}. */
    public static Plugin load(Path jar) {
        return PluginLoading.load(jar);
    }

    public String name() {
        return origin.name();
    }

    /** The version; empty if the jar states none. */
    public String version() {
        return origin.version();
    }

    public List<String> types() {
        return entries.stream().map(entry -> entry.spec().type()).toList();
    }

    /** The plugin without the types that a catalog has already, and with a problem for each of those. */
    public Plugin beside(Catalog taken) {
        List<Catalog.Entry> free = new ArrayList<>();
        List<String> all = new ArrayList<>(problems);
        for (Catalog.Entry entry : entries) {
            String type = entry.spec().type();
            taken.find(type)
                    .ifPresentOrElse(
                            owner -> all.add("the type " + type + " is already taken by "
                                    + owner.origin().name()),
                            () -> free.add(entry));
        }
        return new Plugin(jar, origin, free, all);
    }

    /** Each problem as a line that names the plugin and its file. */
    public List<String> messages() {
        return problems.stream()
                .map(problem -> "plugin " + name() + " (" + jar + "): " + problem)
                .toList();
    }
}
