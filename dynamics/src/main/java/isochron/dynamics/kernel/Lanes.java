package isochron.dynamics.kernel;

import isochron.dynamics.code.Compiled;
import isochron.dynamics.code.Routine;

/**
 * The slots of some oscillators, and the loop that takes them through a sample. The oscillators are stored in groups, one
 * vector wide. On the scalar path each group has one.
 */
final class Lanes {
    /** Room for the values that wait between the parts of a vector program. */
    private static final int VECTOR_SCRATCH_SLOTS = 256;

    private final Kernel kernel;
    private final Stage filterStage;
    private final int count;
    /** Taken at the start, for the change to vectors. Empty if there will be none. */
    private final float[][] vectorGroups;

    private float[][] groups;
    /** The base-2 logarithm of the oscillators in a group. */
    private int shift;

    private Routine begin;
    private Routine step;
    private Routine filter;
    private boolean awaitsVectors;

    Lanes(Kernel kernel, Stage filterStage, int count, boolean mayUseVectors) {
        this.kernel = kernel;
        this.filterStage = filterStage;
        this.count = count;
        begin = kernel.begin.scalar.routine();
        step = kernel.step.scalar.routine();
        filter = filterStage.scalar.routine();
        groups = new float[count][slots(kernel.begin.scalar, kernel.step.scalar, filterStage.scalar)];
        awaitsVectors = mayUseVectors && count > 1 && kernel.suitsVectors();
        int lanes = awaitsVectors ? Vectors.lanes() : 0;
        vectorGroups =
                new float[awaitsVectors ? (count + lanes - 1) / lanes : 0][(Slot.COUNT + VECTOR_SCRATCH_SLOTS) * lanes];
    }

    boolean awaitsVectors() {
        return awaitsVectors;
    }

    boolean usesVectors() {
        return shift > 0;
    }

    float get(int slot, int oscillator) {
        return groups[oscillator >> shift][(slot << shift) + (oscillator & (1 << shift) - 1)];
    }

    void set(int slot, int oscillator, float value) {
        groups[oscillator >> shift][(slot << shift) + (oscillator & (1 << shift) - 1)] = value;
    }

    /** Fills a slot from one frame of each oscillator's row. */
    void read(int slot, float[][] rows, int firstRow, int frame) {
        int width = 1 << shift;
        for (int group = 0, first = 0; first < count; group++, first += width) {
            float[] slots = groups[group];
            for (int lane = 0, lanes = Math.min(width, count - first); lane < lanes; lane++) {
                slots[(slot << shift) + lane] = rows[firstRow + first + lane][frame];
            }
        }
    }

    /** Copies a slot to one frame of each oscillator's row. */
    void write(int slot, float[][] rows, int firstRow, int frame) {
        int width = 1 << shift;
        for (int group = 0, first = 0; first < count; group++, first += width) {
            float[] slots = groups[group];
            for (int lane = 0, lanes = Math.min(width, count - first); lane < lanes; lane++) {
                rows[firstRow + first + lane][frame] = slots[(slot << shift) + lane];
            }
        }
    }

    /** Works out one sample. The groups take turns, so that the processor can overlap one's work with the next's. */
    void advance() {
        float[][] all = groups;
        for (float[] group : all) {
            begin.run(group);
        }
        for (long busy = -1L >>> -all.length; busy != 0; ) {
            for (long turn = busy; turn != 0; turn &= turn - 1) {
                if (!step.run(all[Long.numberOfTrailingZeros(turn)])) {
                    busy ^= Long.lowestOneBit(turn);
                }
            }
        }
        for (float[] group : all) {
            filter.run(group);
        }
    }

    /** Changes over to vectors if they have become ready. */
    void adoptVectors() {
        Compiled<Routine> vectorBegin = kernel.begin.vector;
        Compiled<Routine> vectorStep = kernel.step.vector;
        Compiled<Routine> vectorFilter = filterStage.vector;
        if (vectorBegin == null || vectorStep == null || vectorFilter == null) {
            return;
        }
        awaitsVectors = false;
        if (slots(vectorBegin, vectorStep, vectorFilter) > Slot.COUNT + VECTOR_SCRATCH_SLOTS) {
            return;
        }
        float[][] scalarGroups = groups;
        groups = vectorGroups;
        shift = Integer.numberOfTrailingZeros(Vectors.lanes());
        for (int oscillator = 0; oscillator < count; oscillator++) {
            for (int slot = 0; slot < Slot.COUNT; slot++) {
                set(slot, oscillator, scalarGroups[oscillator][slot]);
            }
        }
        begin = vectorBegin.routine();
        step = vectorStep.routine();
        filter = vectorFilter.routine();
    }

    private static int slots(Compiled<?> a, Compiled<?> b, Compiled<?> c) {
        return Math.max(a.slots(), Math.max(b.slots(), c.slots()));
    }
}
