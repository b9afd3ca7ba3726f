package isochron.api;

import java.util.Collections;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The settings of one module, as its patch stores them: texts, doubles, booleans, and lists and maps of those. A setting
 * that is absent has its initial value. Immutable. Threads: any but the audio thread.
 */
public final class Settings {
    /** Every setting at its initial value. */
    public static final Settings NONE = new Settings(new TreeMap<>());

    private final Map<String, Object> stored;

    private Settings(Map<String, Object> stored) {
        this.stored = Collections.unmodifiableMap(stored);
    }

    /** Settings with these values. Numbers of any class and {@link Point}s are brought into the stored form. */
    public static Settings of(Map<String, ?> values) {
        Map<String, Object> stored = new TreeMap<>();
        values.forEach((name, value) -> stored.put(name, Objects.requireNonNull(StoredValues.normalized(value))));
        return new Settings(stored);
    }

    /**
     * The value of a setting.
     *
     * @throws SettingException if what is stored does not fit it
     */
    public <T> T get(Setting<T> setting) {
        return setting.read(stored.getOrDefault(setting.name(), setting.initial()));
    }

    /** A copy with one value set. */
    public Settings with(String name, Object value) {
        Map<String, Object> copy = new TreeMap<>(stored);
        copy.put(name, value);
        return of(copy);
    }

    /** A copy with one value back at its initial one. */
    public Settings without(String name) {
        Map<String, Object> copy = new TreeMap<>(stored);
        copy.remove(name);
        return new Settings(copy);
    }

    /** What is stored, sorted by name. */
    public Map<String, Object> stored() {
        return stored;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Settings settings && stored.equals(settings.stored);
    }

    @Override
    public int hashCode() {
        return stored.hashCode();
    }

    @Override
    public String toString() {
        return stored.toString();
    }
}
