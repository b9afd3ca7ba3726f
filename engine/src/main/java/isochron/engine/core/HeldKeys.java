package isochron.engine.core;

import isochron.engine.midi.Midi;

/** The keys that are down, oldest first: what a single voice goes back to. Past its capacity it forgets the oldest. */
final class HeldKeys {
    private final int[] keys = new int[Midi.KEYS];
    private final int[] velocities = new int[Midi.KEYS];
    private int size;

    int size() {
        return size;
    }

    int key(int index) {
        return keys[index];
    }

    int velocity(int index) {
        return velocities[index];
    }

    void press(int key, int velocity) {
        remove(key);
        if (size == keys.length) {
            removeAt(0);
        }
        keys[size] = key;
        velocities[size++] = velocity;
    }

    void remove(int key) {
        for (int i = size - 1; i >= 0; i--) {
            if (keys[i] == key) {
                removeAt(i);
            }
        }
    }

    void removeAt(int index) {
        size--;
        System.arraycopy(keys, index + 1, keys, index, size - index);
        System.arraycopy(velocities, index + 1, velocities, index, size - index);
    }
}
