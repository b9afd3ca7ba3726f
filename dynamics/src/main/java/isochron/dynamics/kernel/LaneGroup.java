package isochron.dynamics.kernel;

/** The workspace of some oscillators: one vector wide, or a single one on the scalar path. */
final class LaneGroup {
    final float[] slots;

    /** How many more samples must take one step before a {@link WholeStep} is tried. Only speed depends on it. */
    int untilWhole;

    /** The base-2 logarithm of the floats in a slot. */
    private final int shift;

    /** For each oscillator of the bank, its place among those that play. */
    private final int[] places;

    private final int laneMask;

    /** A group of {@code width} lanes, a power of two. */
    LaneGroup(int[] places, int width, int slotCount) {
        this.places = places;
        shift = Integer.numberOfTrailingZeros(width);
        laneMask = width - 1;
        slots = new float[slotCount * width];
    }

    float get(int slot, int oscillator) {
        return slots[(slot << shift) + (places[oscillator] & laneMask)];
    }

    void set(int slot, int oscillator, float value) {
        slots[(slot << shift) + (places[oscillator] & laneMask)] = value;
    }

    /** Gives a slot's value, and leaves zero. */
    float take(int slot, int oscillator) {
        float value = get(slot, oscillator);
        set(slot, oscillator, 0);
        return value;
    }

    /** Moves an oscillator's slots to another group. It leaves zeros, with which a lane takes no steps. */
    void moveTo(LaneGroup other, int oscillator) {
        for (int slot = 0; slot < Slots.COUNT; slot++) {
            other.set(slot, oscillator, take(slot, oscillator));
        }
    }
}
