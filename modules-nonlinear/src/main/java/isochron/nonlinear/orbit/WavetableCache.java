package isochron.nonlinear.orbit;

import isochron.flow.Flow;
import isochron.nonlinear.wavetable.Wavetable;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * The tables of one system, by the values of its parameters. A table depends on those values alone, so a render is the
 * same whatever has been kept. Threads: {@link #find} on any; {@link #solve} on any but a live audio thread.
 */
final class WavetableCache {
    /** Enough for the 724 harmonics of a table, and for the spike of the stiffest Brusselator. */
    private static final int SAMPLES = 8_192;

    /** What is heard where there is no cycle. */
    static final Wavetable SILENCE = new Wavetable(new double[SAMPLES]);

    /** More than the points of any one {@link WavetableBlend}'s grid. A table takes at most 200 kB. */
    private static final int MAX_KEPT = 300;

    private static final int SLOTS = 1_024;

    private static final class Entry {
        final float[] parameters;
        final Wavetable table;

        Entry(float[] parameters, Wavetable table) {
            this.parameters = parameters;
            this.table = table;
        }
    }

    private final Flow flow;

    /** Open addressing, since a lookup in a library's map would allocate its key. */
    private volatile AtomicReferenceArray<@Nullable Entry> slots = new AtomicReferenceArray<>(SLOTS);

    private int kept;

    WavetableCache(Flow flow) {
        this.flow = flow;
    }

    /** The table, if it is at hand. */
    @Nullable
    Wavetable find(float[] parameters) {
        AtomicReferenceArray<@Nullable Entry> current = slots;
        Entry entry = current.get(slotOf(current, parameters));
        return entry != null && Arrays.equals(entry.parameters, parameters) ? entry.table : null;
    }

    /** The table, integrating the system if need be. */
    synchronized Wavetable solve(float[] parameters) {
        Wavetable known = find(parameters);
        if (known != null) {
            return known;
        }
        double[] values = new double[parameters.length];
        Arrays.setAll(values, i -> parameters[i]);
        Wavetable table = flow.cycle(values, SAMPLES).map(Wavetable::new).orElse(SILENCE);
        if (++kept > MAX_KEPT) {
            kept = 1;
            slots = new AtomicReferenceArray<>(SLOTS);
        }
        slots.set(slotOf(slots, parameters), new Entry(parameters.clone(), table));
        return table;
    }

    private static int slotOf(AtomicReferenceArray<@Nullable Entry> slots, float[] parameters) {
        // Round numbers differ only in their top bits, which Knuth's multiplier keeps at the top.
        int slot = (Arrays.hashCode(parameters) * 0x9E3779B9) >>> Integer.numberOfLeadingZeros(SLOTS - 1);
        for (Entry entry = slots.get(slot);
                entry != null && !Arrays.equals(entry.parameters, parameters);
                entry = slots.get(slot)) {
            slot = (slot + 1) % SLOTS;
        }
        return slot;
    }
}
