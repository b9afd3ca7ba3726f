package isochron.dynamics.kernel;

import isochron.dynamics.calibration.Line;
import isochron.dynamics.code.Compiled;
import isochron.dynamics.code.Routine;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The slots of a bank's oscillators, in {@link LaneGroup}s, and the loop that takes them through a sample. */
final class Lanes {
    private final Kernel kernel;
    private final CompiledStage finishStage;
    private final int count;
    /** Taken at the start, for the change to vectors. Empty if there will be none. */
    private final LaneGroup[] vectorGroups;
    /** The group of each oscillator. */
    private final LaneGroup[] homes;

    private LaneGroup[] groups;
    private Routine pacing;
    private Routine step;
    private Routine finish;
    private boolean awaitsVectors;
    private boolean needsPacing;

    Lanes(Kernel kernel, CompiledStage finishStage, int count, boolean mayUseVectors) {
        this.kernel = kernel;
        this.finishStage = finishStage;
        this.count = count;
        pacing = TimeStepProgram.STAGE.scalar.routine();
        step = kernel.step.scalar.routine();
        finish = finishStage.scalar.routine();
        groups = groups(count, 1, slots(TimeStepProgram.STAGE.scalar, kernel.step.scalar, finishStage.scalar));
        homes = groups.clone();
        awaitsVectors = mayUseVectors && count > 1 && kernel.suitsVectors();
        // The vector programs do not exist yet, so there is room for as much scratch space as they could need.
        int room = Slots.COUNT + Math.max(kernel.step.program.size(), finishStage.program.size());
        vectorGroups = awaitsVectors ? groups(count, Vectors.lanes(), room) : new LaneGroup[0];
    }

    boolean awaitsVectors() {
        return awaitsVectors;
    }

    boolean usesVectors() {
        return groups == vectorGroups;
    }

    float get(int slot, int oscillator) {
        return homes[oscillator].get(slot, oscillator);
    }

    void set(int slot, int oscillator, float value) {
        needsPacing = true;
        homes[oscillator].set(slot, oscillator, value);
    }

    void setLine(int oscillator, @Nullable Line line) {
        homes[oscillator].setLine(oscillator, line);
    }

    /** Whether an oscillator's line has been read since this was last asked. */
    boolean takeSlide(int oscillator) {
        return homes[oscillator].takeSlide(oscillator);
    }

    /** Fills a slot from one frame of each oscillator's row. */
    void read(int slot, float[][] rows, int firstRow, int frame) {
        for (LaneGroup group : groups) {
            group.read(slot, rows, firstRow, frame);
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
        for (LaneGroup group : groups) {
            untuned |= (long) group.readParameter(parameter, rows, firstRow, frame) << group.first;
            needsPacing |= group.hasSlides();
        }
        return untuned;
    }

    /** Copies a slot to one frame of each oscillator's row. */
    void write(int slot, float[][] rows, int firstRow, int frame) {
        for (LaneGroup group : groups) {
            group.write(slot, rows, firstRow, frame);
        }
    }

    /** Works out some frames in which nothing changes from outside, and sends them on. */
    void play(OutputBuffers outlets, int from, int to) {
        if (needsPacing) {
            needsPacing = false;
            for (LaneGroup group : groups) {
                pacing.run(group.slots);
            }
        }
        if (count == 1) {
            playAlone(outlets, from, to);
        } else {
            playInTurn(outlets, from, to);
        }
    }

    /** A single oscillator has nobody to share the cost of finding its rows with, so they are found once. */
    private void playAlone(OutputBuffers outlets, int from, int to) {
        float[] slots = groups[0].slots;
        float[] out = outlets.firstOf(outlets.out);
        float[] ac = outlets.firstOf(outlets.ac);
        Routine takeStep = step;
        Routine endSample = finish;
        for (int frame = from; frame < to; frame++) {
            boolean isBusy = true;
            while (isBusy) {
                isBusy = takeStep.run(slots);
            }
            if (endSample.run(slots)) {
                OutputStage.limit(this, 0);
            }
            if (out != null) {
                out[frame] = slots[Slots.OUT];
            }
            if (ac != null) {
                ac[frame] = slots[Slots.AC];
            }
            outlets.writeStates(frame);
        }
    }

    /** The groups take turns, so that the processor can overlap one's work with the next's. */
    private void playInTurn(OutputBuffers outlets, int from, int to) {
        LaneGroup[] all = groups;
        Routine takeStep = step;
        Routine endSample = finish;
        for (int frame = from; frame < to; frame++) {
            for (long busy = -1L >>> -all.length; busy != 0; ) {
                for (long turn = busy; turn != 0; turn &= turn - 1) {
                    if (!takeStep.run(all[Long.numberOfTrailingZeros(turn)].slots)) {
                        busy ^= Long.lowestOneBit(turn);
                    }
                }
            }
            boolean isLoud = false;
            for (LaneGroup group : all) {
                isLoud |= endSample.run(group.slots);
            }
            for (int oscillator = 0; isLoud && oscillator < count; oscillator++) {
                OutputStage.limit(this, oscillator);
            }
            outlets.writeSound(frame);
            outlets.writeStates(frame);
        }
    }

    /** Changes over to vectors if they have become ready. */
    void adoptVectors() {
        Compiled<Routine> vectorPacing = TimeStepProgram.STAGE.vector;
        Compiled<Routine> vectorStep = kernel.step.vector;
        Compiled<Routine> vectorFinish = finishStage.vector;
        if (vectorPacing == null || vectorStep == null || vectorFinish == null) {
            return;
        }
        awaitsVectors = false;
        for (LaneGroup single : groups) {
            homes[single.first] = vectorGroups[single.first / Vectors.lanes()];
            homes[single.first].takeOver(single);
        }
        groups = vectorGroups;
        pacing = vectorPacing.routine();
        step = vectorStep.routine();
        finish = vectorFinish.routine();
    }

    private static LaneGroup[] groups(int count, int width, int slotCount) {
        LaneGroup[] groups = new LaneGroup[(count + width - 1) / width];
        Arrays.setAll(groups, i -> new LaneGroup(i * width, Math.min(width, count - i * width), width, slotCount));
        return groups;
    }

    private static int slots(Compiled<?> a, Compiled<?> b, Compiled<?> c) {
        return Math.max(a.slots(), Math.max(b.slots(), c.slots()));
    }
}
