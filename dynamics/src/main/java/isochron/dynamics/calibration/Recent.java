package isochron.dynamics.calibration;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;

/**
 * Remembers the values that were asked for most recently. Threads: any that may lock.
 *
 * <p>Internal: not meant for new programs. It is public for Isochron's other packages, and keeps working.
 */
public final class Recent<K, V> {
    private final int capacity;
    private final Map<K, V> values = new LinkedHashMap<>(16, 0.75f, true);

    /** Keeps up to {@code capacity} values. */
    public Recent(int capacity) {
        this.capacity = capacity;
    }

    /** The value for a key, made now if it is not remembered. */
    public synchronized V get(K key, Function<K, V> maker) {
        V value = values.computeIfAbsent(key, maker);
        if (values.size() > capacity) {
            values.remove(values.keySet().iterator().next());
        }
        return value;
    }
}
