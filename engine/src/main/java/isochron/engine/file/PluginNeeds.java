package isochron.engine.file;

import isochron.engine.catalog.Catalog;
import isochron.engine.catalog.Origin;
import isochron.engine.patch.Extras;
import isochron.engine.patch.Patch;
import isochron.engine.patch.PatchModule;
import isochron.engine.patch.PluginNeed;
import isochron.engine.patch.Subpatch;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * Keeps a patch's list of plugins true, so that whoever lacks one is told which.
 *
 * <p>Internal: not meant for new programs. It is public for Isochron's other packages, and keeps working.
 */
public final class PluginNeeds {
    private PluginNeeds() {}

    /**
     * The patch with a record of each plugin that it uses, in subpatches too. For a type that is not installed the old
     * record stays; one that no module uses any more goes.
     */
    public static Patch recorded(Patch patch, Catalog catalog) {
        SortedSet<String> types = new TreeSet<>();
        List<PluginNeed> old = new ArrayList<>();
        collect(patch, types, old);
        Map<String, PluginNeed> oldByType = new HashMap<>();
        old.forEach(need -> need.types().forEach(type -> oldByType.putIfAbsent(type, need)));
        Map<String, PluginNeed> needs = new TreeMap<>();
        for (String type : types) {
            catalog.find(type)
                    .map(entry -> installed(entry.origin(), old))
                    .orElseGet(() -> Optional.ofNullable(oldByType.get(type)))
                    .ifPresent(plugin -> needs.merge(
                            plugin.name() + "\n" + plugin.version(),
                            new PluginNeed(plugin.name(), plugin.version(), List.of(type), plugin.extras()),
                            PluginNeeds::joined));
        }
        return patch.withPlugins(List.copyOf(needs.values()));
    }

    private static void collect(Patch patch, SortedSet<String> types, List<PluginNeed> needs) {
        needs.addAll(patch.plugins());
        for (PatchModule module : patch.modules()) {
            types.add(module.type());
            Subpatch inside = module.subpatch();
            if (inside != null) {
                collect(inside.patch(), types, needs);
            }
        }
    }

    private static Optional<PluginNeed> installed(Origin origin, List<PluginNeed> old) {
        if (origin.isBuiltIn()) {
            return Optional.empty();
        }
        Extras extras = old.stream()
                .filter(need -> need.name().equals(origin.name()))
                .map(PluginNeed::extras)
                .findFirst()
                .orElse(Extras.NONE);
        return Optional.of(new PluginNeed(origin.name(), origin.version(), List.of(), extras));
    }

    private static PluginNeed joined(PluginNeed first, PluginNeed second) {
        List<String> types = new ArrayList<>(first.types());
        types.addAll(second.types());
        return new PluginNeed(first.name(), first.version(), types, first.extras());
    }
}
