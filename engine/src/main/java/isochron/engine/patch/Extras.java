package isochron.engine.patch;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;

/**
 * The fields of a JSON object that this version does not know, kept so that they survive a save.
 *
 * @param fields each field's value as compact JSON text, by name
 */
public record Extras(Map<String, String> fields) {
    public static final Extras NONE = new Extras(Map.of());

    public Extras {
        fields = Collections.unmodifiableMap(new TreeMap<>(fields));
    }
}
