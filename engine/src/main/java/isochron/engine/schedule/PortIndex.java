package isochron.engine.schedule;

import isochron.api.Port;
import java.util.List;

/** Finds a port's number from its interned name, in a few instructions and without allocating. */
final class PortIndex {
    private final String[] names;
    private final int[] numbers;

    PortIndex(List<? extends Port> ports) {
        int size = Integer.highestOneBit(4 * ports.size() + 1) * 2;
        names = new String[size];
        numbers = new int[size];
        for (int number = 0; number < ports.size(); number++) {
            String name = ports.get(number).name();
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
