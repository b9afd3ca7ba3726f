package isochron.dynamics.kernel;

import isochron.dynamics.code.Compiled;
import isochron.dynamics.code.Routine;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The slots of a bank's oscillators, in {@link LaneGroup}s, and the loop that takes them through a sample. Those that play have
 * the places from 0 up, and so fill as few vectors as they can. One that is suspended waits in its scalar group.
 */
final class Lanes {
    /** Takes part in each sample of one oscillator. */
    interface Watcher {
        void beforeSteps(LaneGroup group);

        void afterSteps(LaneGroup group);
    }

    /** A {@link WholeStep} is tried again once so many samples in a row have taken one step. */
    private static final int WHOLE_SAMPLES = 32;

    final StepInputs inputs;

    private final Kernel kernel;
    private final CompiledStage outputStage;
    private final LaneGroup[] scalarGroups;
    private final Routine scalarStep;

    /** Taken at the start, for the change to vectors. Empty if there will be none. */
    private final LaneGroup[] vectorGroups;

    /** The group of each oscillator. */
    private final LaneGroup[] groupOf;

    /** The place of each oscillator that plays, and the oscillator at each place. */
    private final int[] places;

    private final int[] order;

    /** Those below {@link #groupCount} are the groups that play. */
    private final LaneGroup[] groups;

    private final Watcher[] watchers;

    /** A bit for each oscillator whose watcher takes part. */
    private long watched;

    /** A bit for each group that awaits the {@link TuningProgram}. */
    private long untuned;

    private long playing;
    private int groupCount;
    private int width = 1;
    private Routine tuning;
    private Routine timeStep;
    private Routine step;
    private @Nullable Routine wholeStep;
    private Routine output;
    private boolean awaitsVectors;
    private boolean needsTimeStep;

    Lanes(Kernel kernel, CompiledStage outputStage, int count, boolean mayUseVectors) {
        this.kernel = kernel;
        this.outputStage = outputStage;
        watchers = new Watcher[count];
        places = new int[count];
        order = new int[count];
        groups = new LaneGroup[count];
        tuning = kernel.tuning.scalar.routine();
        timeStep = TimeStepProgram.STAGE.scalar.routine();
        inputs = new StepInputs(kernel.system, count);
        scalarStep = inputs.around(kernel.step.scalar.routine(), 1);
        step = scalarStep;
        wholeStep = kernel.wholeStep == null ? null : kernel.wholeStep.scalar.routine();
        output = outputStage.scalar.routine();
        scalarGroups = groups(
                count,
                1,
                stages().stream().mapToInt(stage -> stage.scalar.slots()).max().orElseThrow());
        groupOf = scalarGroups.clone();
        awaitsVectors = mayUseVectors && count > 1 && kernel.suitsVectors();
        // The vector programs do not exist yet, so there is room for as much scratch space as they could need.
        int room = Slots.COUNT
                + stages().stream()
                        .mapToInt(stage -> stage.program.size())
                        .max()
                        .orElseThrow();
        vectorGroups = awaitsVectors ? groups(count, Vectors.lanes(), room) : new LaneGroup[0];
        for (int oscillator = 0; oscillator < count; oscillator++) {
            resume(oscillator);
        }
    }

    /** The programs of a sample. */
    List<CompiledStage> stages() {
        return Stream.of(kernel.step, outputStage, TimeStepProgram.STAGE, kernel.tuning, kernel.wholeStep)
                .filter(Objects::nonNull)
                .toList();
    }

    boolean awaitsVectors() {
        return awaitsVectors;
    }

    boolean usesVectors() {
        return width > 1;
    }

    int count() {
        return places.length;
    }

    /** A bit for each oscillator that is not suspended. */
    long playing() {
        return playing;
    }

    int playingCount() {
        return Long.bitCount(playing);
    }

    int oscillatorAt(int place) {
        return order[place];
    }

    int placeOf(int oscillator) {
        return places[oscillator];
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

    /** Says that a slot on which the time step depends has been written. */
    void retime() {
        needsTimeStep = true;
    }

    /** Says that an oscillator has been given a piece for the {@link TuningProgram}. */
    void retune(int oscillator) {
        untuned |= (playing >>> oscillator & 1) << (places[oscillator] / width);
    }

    void tuneIfNeeded() {
        if (untuned != 0) {
            tune(untuned);
        }
    }

    /** Runs the {@link TuningProgram} on all, and gives a bit for each oscillator that has left its bounds. */
    long tune() {
        return tune(-1);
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

    /** Stops an oscillator that plays. The last one moves into its place. */
    void suspend(int oscillator) {
        int last = order[playingCount() - 1];
        moveTo(scalarGroups[oscillator], oscillator);
        playing &= ~(1L << oscillator);
        groupCount = (playingCount() + width - 1) / width;
        if (last != oscillator) {
            moveTo(scalarGroups[last], last);
            put(last, places[oscillator]);
        }
    }

    /** Has a suspended oscillator play again. */
    void resume(int oscillator) {
        put(oscillator, playingCount());
        playing |= 1L << oscillator;
        groupCount = (playingCount() + width - 1) / width;
    }

    /** Whether the first frame of a tile is not what a slot holds. */
    boolean differs(int slot, Tile tile) {
        for (int place = 0; place < playingCount(); place++) {
            if (tile.samples[tile.index(place, 0)] != get(slot, order[place])) {
                return true;
            }
        }
        return false;
    }

    /** Fills a slot from one frame of a tile. */
    void read(int slot, Tile tile, int frame) {
        for (int i = 0; i < groupCount; i++) {
            copy(tile.samples, tile.index(i * width, frame), groups[i].slots, slot * width);
        }
    }

    /** Copies a slot to one frame of a tile. */
    void write(int slot, Tile tile, int frame) {
        for (int i = 0; i < groupCount; i++) {
            copy(groups[i].slots, slot * width, tile.samples, tile.index(i * width, frame));
        }
    }

    /** Works out some frames in which nothing changes from outside, and sends them on. */
    void play(OutputBuffers outputs, int from, int to) {
        if (needsTimeStep) {
            runTimeStep();
        }
        if (wholeStep == null && kernel.wholeStep != null && kernel.wholeStep.vector != null) {
            wholeStep = kernel.wholeStep.vector.routine(); // The other vector programs do not wait for it.
        }
        for (int frame = from; frame < to; frame++) {
            takeSteps(wholeStep);
            endSample();
            outputs.takeSound(frame);
            outputs.takeStates(frame);
        }
    }

    /** Takes a suspended oscillator through some samples that nobody hears. */
    void playUnheard(int oscillator, int samples) {
        LaneGroup group = scalarGroups[oscillator];
        boolean isWatched = (watched >>> oscillator & 1) != 0;
        TimeStepProgram.STAGE.scalar.routine().run(group.slots);
        for (int sample = 0; sample < samples; sample++) {
            if (isWatched) {
                watchers[oscillator].beforeSteps(group);
            }
            boolean isBusy = true;
            while (isBusy) {
                isBusy = scalarStep.run(group.slots);
            }
            if (isWatched) {
                watchers[oscillator].afterSteps(group);
            }
            outputStage.scalar.routine().run(group.slots);
        }
    }

    /** Takes each oscillator through what is {@link Slots#REMAINING} of a sample, at the frequency that it has now. */
    void integrate() {
        runTimeStep();
        takeSteps(null);
    }

    /** Filters the moments of a sample, and clears the way for the next. */
    void endSample() {
        Routine filter = output;
        boolean isLoud = false;
        for (int i = 0; i < groupCount; i++) {
            isLoud |= filter.run(groups[i].slots);
        }
        for (int place = 0; isLoud && place < playingCount(); place++) {
            OutputStage.limit(this, order[place]);
        }
    }

    /** Changes over to vectors if they have become ready. */
    void adoptVectors() {
        Compiled<Routine> vectorTuning = kernel.tuning.vector;
        Compiled<Routine> vectorTimeStep = TimeStepProgram.STAGE.vector;
        Compiled<Routine> vectorStep = kernel.step.vector;
        Compiled<Routine> vectorOutput = outputStage.vector;
        if (vectorTuning == null || vectorTimeStep == null || vectorStep == null || vectorOutput == null) {
            return;
        }
        awaitsVectors = false;
        width = Vectors.lanes();
        groupCount = (playingCount() + width - 1) / width;
        for (int place = 0; place < playingCount(); place++) {
            put(order[place], place);
        }
        tuning = vectorTuning.routine();
        timeStep = vectorTimeStep.routine();
        step = inputs.around(vectorStep.routine(), width);
        wholeStep = null;
        output = vectorOutput.routine();
    }

    /** Gives a place to an oscillator that is in its scalar group. */
    private void put(int oscillator, int place) {
        places[oscillator] = place;
        order[place] = oscillator;
        untuned = -1;
        groups[place / width] = usesVectors() ? vectorGroups[place / width] : scalarGroups[oscillator];
        moveTo(groups[place / width], oscillator);
    }

    private void moveTo(LaneGroup group, int oscillator) {
        if (groupOf[oscillator] != group) {
            groupOf[oscillator].moveTo(group, oscillator);
            groupOf[oscillator] = group;
        }
    }

    private void copy(float[] from, int fromOffset, float[] to, int toOffset) {
        if (width == 1) {
            to[toOffset] = from[fromOffset];
        } else {
            System.arraycopy(from, fromOffset, to, toOffset, width);
        }
    }

    private long tune(long groupBits) {
        untuned = 0;
        needsTimeStep = true;
        long outside = 0;
        for (long left = groupBits & ((1L << groupCount) - 1); left != 0; left &= left - 1) {
            int first = Long.numberOfTrailingZeros(left) * width;
            float[] slots = groups[Long.numberOfTrailingZeros(left)].slots;
            for (int lane = tuning.run(slots) ? Math.min(width, playingCount() - first) - 1 : -1; lane >= 0; lane--) {
                if (slots[Slots.PIECE_EXCESS * width + lane] > 0) {
                    outside |= 1L << order[first + lane];
                }
            }
        }
        return outside;
    }

    private void runTimeStep() {
        needsTimeStep = false;
        for (int i = 0; i < groupCount; i++) {
            timeStep.run(groups[i].slots);
        }
    }

    private void takeSteps(@Nullable Routine whole) {
        if ((watched & playing) == 0) {
            runSteps(whole);
        } else {
            runWatchedSteps();
        }
    }

    private void runWatchedSteps() {
        for (long left = watched & playing; left != 0; left &= left - 1) {
            int oscillator = Long.numberOfTrailingZeros(left);
            watchers[oscillator].beforeSteps(groupOf[oscillator]);
        }
        runSteps(null);
        for (long left = watched & playing; left != 0; left &= left - 1) {
            int oscillator = Long.numberOfTrailingZeros(left);
            watchers[oscillator].afterSteps(groupOf[oscillator]);
        }
    }

    /** The groups take turns, so that the processor can overlap one's work with the next's. */
    private void runSteps(@Nullable Routine whole) {
        long busy = 0;
        for (int i = 0; i < groupCount; i++) {
            LaneGroup group = groups[i];
            if (whole != null && group.untilWhole == 0) {
                if (whole.run(group.slots)) {
                    WholeStep.undo(group.slots, width, kernel.system.size());
                    busy |= 1L << i;
                }
            } else if (step.run(group.slots)) {
                busy |= 1L << i;
            } else if (group.untilWhole > 0) {
                group.untilWhole--;
            }
        }
        while (busy != 0) {
            for (long turn = busy; turn != 0; turn &= turn - 1) {
                LaneGroup group = groups[Long.numberOfTrailingZeros(turn)];
                group.untilWhole = WHOLE_SAMPLES;
                if (!step.run(group.slots)) {
                    busy ^= Long.lowestOneBit(turn);
                }
            }
        }
    }

    private LaneGroup[] groups(int count, int lanes, int slotCount) {
        LaneGroup[] made = new LaneGroup[(count + lanes - 1) / lanes];
        Arrays.setAll(made, i -> new LaneGroup(places, lanes, slotCount));
        return made;
    }
}
