package isochron.engine.catalog;

import isochron.api.ModuleCollection;
import isochron.api.ModuleSpec;
import isochron.api.ModuleType;
import isochron.api.Settings;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;

/** The module types that patches can use, by name. Immutable. */
public final class Catalog {
    public static final Catalog EMPTY = new Catalog(Map.of());

    /**
     * One module type.
     *
     * @param spec its spec with every setting at its initial value
     */
    public record Entry(ModuleType type, ModuleSpec spec, Origin origin) {
        public static Entry of(ModuleType type, Origin origin) {
            return new Entry(type, type.spec(Settings.NONE), origin);
        }
    }

    private final Map<String, Entry> entries;

    private Catalog(Map<String, Entry> entries) {
        this.entries = entries;
    }

    /** The types that {@link ServiceLoader} finds beside the engine. */
    public static Catalog builtIn() {
        return BuiltIn.CATALOG;
    }

    /** Adds types, replacing any of the same name. */
    public Catalog with(ModuleType... types) {
        return with(List.of(types).stream()
                .map(type -> Entry.of(type, Origin.BUILT_IN))
                .toList());
    }

    /** Adds entries, replacing any of the same name. */
    public Catalog with(List<Entry> more) {
        Map<String, Entry> all = new LinkedHashMap<>(entries);
        more.forEach(entry -> all.put(entry.spec().type(), entry));
        return new Catalog(all);
    }

    public Catalog without(String type) {
        Map<String, Entry> rest = new LinkedHashMap<>(entries);
        rest.remove(type);
        return new Catalog(rest);
    }

    public Optional<Entry> find(String type) {
        return Optional.ofNullable(entries.get(type));
    }

    /** Every entry, in the order in which they were added. */
    public List<Entry> entries() {
        return List.copyOf(entries.values());
    }

    /** Every type's name. */
    public List<String> types() {
        return List.copyOf(entries.keySet());
    }

    private static final class BuiltIn {
        static final Catalog CATALOG = discover();

        private static Catalog discover() {
            ClassLoader loader = Catalog.class.getClassLoader();
            List<ModuleType> types = new ArrayList<>();
            ServiceLoader.load(ModuleCollection.class, loader).forEach(collection -> types.addAll(collection.types()));
            ServiceLoader.load(ModuleType.class, loader).forEach(types::add);
            return EMPTY.with(types.toArray(ModuleType[]::new));
        }
    }
}
