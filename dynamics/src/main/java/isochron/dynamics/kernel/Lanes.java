package isochron.dynamics.kernel;

import isochron.dynamics.calibration.Line;
import isochron.dynamics.code.Compiled;
import isochron.dynamics.code.Routine;
import org.jspecify.annotations.Nullable;

/**
 * The slots of some oscillators, and the loop that takes them through a sample. The oscillators are stored in groups, one
 * vector wide. On the scalar path each group has one.
 */
final class Lanes {

    private final Kernel kernel;
    private final Stage finishStage;
    private final int count;
    /** Taken at the start, for the change to vectors. Empty if there will be none. */
    private final float[][] vectorGroups;

    /** For each oscillator, where its tuning can be read while one parameter moves. */
    private final @Nullable Line[] lines;

    /** A bit for each oscillator whose line has been read. */
    private long slides;

    private float[][] groups;
    /** The base-2 logarithm of the oscillators in a group. */
    private int shift;

    private Routine pacing;
    private Routine step;
    private Routine finish;
    private boolean awaitsVectors;
    private boolean needsPacing;

    Lanes(Kernel kernel, Stage finishStage, int count, boolean mayUseVectors) {
        this.kernel = kernel;
        this.finishStage = finishStage;
        this.count = count;
        lines = new Line[count];
        pacing = Pacing.STAGE.scalar.routine();
        step = kernel.step.scalar.routine();
        finish = finishStage.scalar.routine();
        groups = new float[count][slots(Pacing.STAGE.scalar, kernel.step.scalar, finishStage.scalar)];
        awaitsVectors = mayUseVectors && count > 1 && kernel.suitsVectors();
        int lanes = awaitsVectors ? Vectors.lanes() : 0;
        // The vector programs do not exist yet, so there is room for as much scratch space as they could need.
        int room = Slot.COUNT + Math.max(kernel.step.program.size(), finishStage.program.size());
        vectorGroups = new float[awaitsVectors ? (count + lanes - 1) / lanes : 0][room * lanes];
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
        needsPacing = true;
        groups[oscillator >> shift][(slot << shift) + (oscillator & (1 << shift) - 1)] = value;
    }

    /** Fills a slot from one frame of each oscillator's row. */
    void read(int slot, float[][] rows, int firstRow, int frame) {
        for (int group = 0; group < groups.length; group++) {
            float[] slots = groups[group];
            int row = firstRow + (group << shift);
            int offset = slot << shift;
            for (int lane = 0, lanes = lanesOf(group); lane < lanes; lane++) {
                slots[offset + lane] = rows[row + lane][frame];
            }
        }
    }

    /** As {@link #read}, for a slot that the pace depends on. */
    void readPace(int slot, float[][] rows, int firstRow, int frame) {
        read(slot, rows, firstRow, frame);
        needsPacing = true;
    }

    /** Reads a parameter, and retunes along the lines. Gives a bit for each oscillator that still has to be retuned. */
    long readParameter(int parameter, float[][] rows, int firstRow, int frame) {
        long untuned = 0;
        for (int group = 0; group < groups.length; group++) {
            // With a constant for the shift, the JIT checks the bounds of a reading's slots once.
            untuned |= shift == 0
                    ? readParameter(parameter, rows, firstRow, frame, group, 0)
                    : readParameter(parameter, rows, firstRow, frame, group, Wide.SHIFT);
        }
        return untuned;
    }

    private long readParameter(int parameter, float[][] rows, int firstRow, int frame, int group, int slotShift) {
        float[] slots = groups[group];
        int first = group << slotShift;
        int offset = (Slot.PARAMETERS + parameter) << slotShift;
        int slid = 0;
        int untuned = 0;
        for (int lane = 0, lanes = lanesOf(group); lane < lanes; lane++) {
            float value = rows[firstRow + first + lane][frame];
            if (value != slots[offset + lane]) {
                slots[offset + lane] = value;
                Line line = lines[first + lane];
                if (line != null
                        && line.parameter() == parameter
                        && line.read(value, slots, (Slot.READING << slotShift) + lane, slotShift)) {
                    slid |= 1 << lane;
                } else {
                    untuned |= 1 << lane;
                }
            }
        }
        slides |= (long) slid << first;
        needsPacing |= slid != 0;
        return (long) untuned << first;
    }

    void setLine(int oscillator, @Nullable Line line) {
        lines[oscillator] = line;
    }

    /** Whether an oscillator's line has been read since this was last asked. */
    boolean takeSlide(int oscillator) {
        boolean hasSlid = (slides >> oscillator & 1) != 0;
        slides &= ~(1L << oscillator);
        return hasSlid;
    }

    /** Copies a slot to one frame of each oscillator's row. */
    void write(int slot, float[][] rows, int firstRow, int frame) {
        if (count == 1) {
            rows[firstRow][frame] = groups[0][slot];
            return;
        }
        for (int group = 0; group < groups.length; group++) {
            float[] slots = groups[group];
            int row = firstRow + (group << shift);
            int offset = slot << shift;
            for (int lane = 0, lanes = lanesOf(group); lane < lanes; lane++) {
                rows[row + lane][frame] = slots[offset + lane];
            }
        }
    }

    /** Works out one sample. The groups take turns, so that the processor can overlap one's work with the next's. */
    void advance() {
        float[][] all = groups;
        if (needsPacing) {
            needsPacing = false;
            for (float[] group : all) {
                pacing.run(group);
            }
        }
        if (all.length == 1) {
            boolean isBusy = true;
            while (isBusy) {
                isBusy = step.run(all[0]);
            }
            finish.run(all[0]);
            return;
        }
        for (long busy = -1L >>> -all.length; busy != 0; ) {
            for (long turn = busy; turn != 0; turn &= turn - 1) {
                if (!step.run(all[Long.numberOfTrailingZeros(turn)])) {
                    busy ^= Long.lowestOneBit(turn);
                }
            }
        }
        for (float[] group : all) {
            finish.run(group);
        }
    }

    /** Changes over to vectors if they have become ready. */
    void adoptVectors() {
        Compiled<Routine> vectorPacing = Pacing.STAGE.vector;
        Compiled<Routine> vectorStep = kernel.step.vector;
        Compiled<Routine> vectorFinish = finishStage.vector;
        if (vectorPacing == null || vectorStep == null || vectorFinish == null) {
            return;
        }
        awaitsVectors = false;

        float[][] scalarGroups = groups;
        groups = vectorGroups;
        shift = Wide.SHIFT;
        for (int oscillator = 0; oscillator < count; oscillator++) {
            for (int slot = 0; slot < Slot.COUNT; slot++) {
                set(slot, oscillator, scalarGroups[oscillator][slot]);
            }
        }
        pacing = vectorPacing.routine();
        step = vectorStep.routine();
        finish = vectorFinish.routine();
    }

    private int lanesOf(int group) {
        return Math.min(1 << shift, count - (group << shift));
    }

    /** Apart, so that it is not worked out until vectors are in use. */
    private static final class Wide {
        static final int SHIFT = Integer.numberOfTrailingZeros(Vectors.lanes());
    }

    private static int slots(Compiled<?> a, Compiled<?> b, Compiled<?> c) {
        return Math.max(a.slots(), Math.max(b.slots(), c.slots()));
    }
}
