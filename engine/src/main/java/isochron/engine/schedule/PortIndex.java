package isochron.engine.schedule;

import isochron.api.Port;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Finds a port's number from its interned name, in a few instructions and without allocating. */
final class PortIndex {
    private static final int MAX_SHARED = 512;
    private static final Map<List<String>, PortIndex> SHARED = new HashMap<>();

    private final String[] names;
    private final int[] numbers;

    /** Modules with the same ports share an index, which in a large patch keeps it in the processor's cache. */
    static synchronized PortIndex shared(List<? extends Port> ports) {
        if (SHARED.size() == MAX_SHARED) {
            SHARED.clear();
        }
        return SHARED.computeIfAbsent(ports.stream().map(Port::name).toList(), PortIndex::new);
    }

    private PortIndex(List<String> ports) {
        int size = Integer.highestOneBit(4 * ports.size() + 1) * 2;
        names = new String[size];
        numbers = new int[size];
        for (int number = 0; number < ports.size(); number++) {
            String name = ports.get(number);
            int slot = name.hashCode() & (size - 1);
            while (names[slot] != null) {
                slot = (slot + 1) & (size - 1);
            }
            names[slot] = name;
            numbers[slot] = number;
        }
    }

    @SuppressWarnings("ReferenceEquality") // Port names are interned.
    int of(String name) {
        int mask = names.length - 1;
        int slot = name.hashCode() & mask;
        while (names[slot] != name) {
            if (names[slot] == null) {
                throw notInSpec(name);
            }
            slot = (slot + 1) & mask;
        }
        return numbers[slot];
    }

    private static IllegalArgumentException notInSpec(String name) {
        return new IllegalArgumentException("the port \"" + name + "\" is not in the module's spec");
    }
}
