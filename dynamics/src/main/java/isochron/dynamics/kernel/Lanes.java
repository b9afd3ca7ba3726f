package isochron.dynamics.kernel;

import isochron.dynamics.calibration.Line;
import isochron.dynamics.code.Compiled;
import isochron.dynamics.code.Routine;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The slots of a bank's oscillators, in {@link LaneGroup}s, and the loop that takes them through a sample. */
final class Lanes {
    /** Takes part in each sample of one oscillator. */
    interface Watcher {
        void beforeSteps(LaneGroup group);

        void afterSteps(LaneGroup group);
    }

    final StepInputs inputs;

    private final Kernel kernel;
    private final CompiledStage outputStage;
    private final int count;
    /** Taken at the start, for the change to vectors. Empty if there will be none. */
    private final LaneGroup[] vectorGroups;
    /** The group of each oscillator. */
    private final LaneGroup[] groupOf;

    private final Watcher[] watchers;
    /** A bit for each oscillator whose watcher takes part. */
    private long watched;

    private LaneGroup[] groups;
    private Routine timeStep;
    private Routine step;
    private Routine output;
    private boolean awaitsVectors;
    private boolean needsTimeStep;

    Lanes(Kernel kernel, CompiledStage outputStage, int count, boolean mayUseVectors) {
        this.kernel = kernel;
        this.outputStage = outputStage;
        this.count = count;
        watchers = new Watcher[count];
        timeStep = TimeStepProgram.STAGE.scalar.routine();
        inputs = new StepInputs(kernel.system, count);
        step = inputs.around(kernel.step.scalar.routine(), 1);
        output = outputStage.scalar.routine();
        groups = groups(count, 1, slots(TimeStepProgram.STAGE.scalar, kernel.step.scalar, outputStage.scalar));
        groupOf = groups.clone();
        awaitsVectors = mayUseVectors && count > 1 && kernel.suitsVectors();
        // The vector programs do not exist yet, so there is room for as much scratch space as they could need.
        int room = Slots.COUNT + Math.max(kernel.step.program.size(), outputStage.program.size());
        vectorGroups = awaitsVectors ? groups(count, Vectors.lanes(), room) : new LaneGroup[0];
    }

    boolean awaitsVectors() {
        return awaitsVectors;
    }

    boolean usesVectors() {
        return groups == vectorGroups;
    }

    LaneGroup groupOf(int oscillator) {
        return groupOf[oscillator];
    }

    float get(int slot, int oscillator) {
        return groupOf[oscillator].get(slot, oscillator);
    }

    void set(int slot, int oscillator, float value) {
        needsTimeStep = true;
        groupOf[oscillator].set(slot, oscillator, value);
    }

    /** Null spares the work. */
    void watch(int oscillator, @Nullable Watcher watcher) {
        if (watcher == null) {
            watched &= ~(1L << oscillator);
        } else {
            watchers[oscillator] = watcher;
            watched |= 1L << oscillator;
        }
    }

    void setLine(int oscillator, @Nullable Line line) {
        groupOf[oscillator].setLine(oscillator, line);
    }

    /** Whether an oscillator's line has been read since this was last asked. */
    boolean takeSlide(int oscillator) {
        return groupOf[oscillator].takeSlide(oscillator);
    }

    /** Fills a slot from one frame of each oscillator's buffer. */
    void read(int slot, float[][] buffers, int firstBuffer, int frame) {
        for (LaneGroup group : groups) {
            group.read(slot, buffers, firstBuffer, frame);
        }
    }

    /** As {@link #read}, for a slot that the time step depends on. */
    void readTiming(int slot, float[][] buffers, int firstBuffer, int frame) {
        read(slot, buffers, firstBuffer, frame);
        needsTimeStep = true;
    }

    /** Reads a parameter, and retunes along the lines. Gives a bit for each oscillator that still has to be retuned. */
    long readParameter(int parameter, float[][] buffers, int firstBuffer, int frame) {
        long untuned = 0;
        for (LaneGroup group : groups) {
            untuned |= (long) group.readParameter(parameter, buffers, firstBuffer, frame) << group.first;
            needsTimeStep |= group.hasSlides();
        }
        return untuned;
    }

    /** Copies a slot to one frame of each oscillator's buffer. */
    void write(int slot, float[][] buffers, int firstBuffer, int frame) {
        for (LaneGroup group : groups) {
            group.write(slot, buffers, firstBuffer, frame);
        }
    }

    /** Works out some frames in which nothing changes from outside, and sends them on. */
    void play(OutputBuffers outputs, int from, int to) {
        if (needsTimeStep) {
            runTimeStep();
        }
        if (count == 1 && watched == 0) {
            playAlone(outputs, from, to);
        } else {
            playInTurn(outputs, from, to);
        }
    }

    /** A single oscillator has nobody to share the cost of finding its buffers with, so they are found once. */
    private void playAlone(OutputBuffers outputs, int from, int to) {
        float[] slots = groups[0].slots;
        float[] out = outputs.firstOf(outputs.out);
        float[] ac = outputs.firstOf(outputs.ac);
        Routine takeStep = step;
        Routine endSample = output;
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
            outputs.writeStates(frame);
        }
    }

    private void playInTurn(OutputBuffers outputs, int from, int to) {
        for (int frame = from; frame < to; frame++) {
            takeSteps();
            endSample();
            outputs.writeSound(frame);
            outputs.writeStates(frame);
        }
    }

    /** Takes each oscillator through what is {@link Slots#REMAINING} of a sample, at the frequency that it has now. */
    void integrate() {
        runTimeStep();
        takeSteps();
    }

    /** Filters the moments of a sample, and clears the way for the next. */
    void endSample() {
        Routine filter = output;
        boolean isLoud = false;
        for (LaneGroup group : groups) {
            isLoud |= filter.run(group.slots);
        }
        for (int oscillator = 0; isLoud && oscillator < count; oscillator++) {
            OutputStage.limit(this, oscillator);
        }
    }

    private void runTimeStep() {
        needsTimeStep = false;
        for (LaneGroup group : groups) {
            timeStep.run(group.slots);
        }
    }

    private void takeSteps() {
        if (watched == 0) {
            runSteps();
        } else {
            runWatchedSteps();
        }
    }

    private void runWatchedSteps() {
        for (long left = watched; left != 0; left &= left - 1) {
            int oscillator = Long.numberOfTrailingZeros(left);
            watchers[oscillator].beforeSteps(groupOf[oscillator]);
        }
        runSteps();
        for (long left = watched; left != 0; left &= left - 1) {
            int oscillator = Long.numberOfTrailingZeros(left);
            watchers[oscillator].afterSteps(groupOf[oscillator]);
        }
    }

    /** The groups take turns, so that the processor can overlap one's work with the next's. */
    private void runSteps() {
        LaneGroup[] all = groups;
        Routine takeStep = step;
        for (long busy = -1L >>> -all.length; busy != 0; ) {
            for (long turn = busy; turn != 0; turn &= turn - 1) {
                if (!takeStep.run(all[Long.numberOfTrailingZeros(turn)].slots)) {
                    busy ^= Long.lowestOneBit(turn);
                }
            }
        }
    }

    /** Changes over to vectors if they have become ready. */
    void adoptVectors() {
        Compiled<Routine> vectorTimeStep = TimeStepProgram.STAGE.vector;
        Compiled<Routine> vectorStep = kernel.step.vector;
        Compiled<Routine> vectorOutput = outputStage.vector;
        if (vectorTimeStep == null || vectorStep == null || vectorOutput == null) {
            return;
        }
        awaitsVectors = false;
        for (LaneGroup single : groups) {
            groupOf[single.first] = vectorGroups[single.first / Vectors.lanes()];
            groupOf[single.first].takeOver(single);
        }
        groups = vectorGroups;
        timeStep = vectorTimeStep.routine();
        step = inputs.around(vectorStep.routine(), Vectors.lanes());
        output = vectorOutput.routine();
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
