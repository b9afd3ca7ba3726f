package isochron.dynamics.kernel;

import isochron.dynamics.calibration.Attractor;
import isochron.dynamics.calibration.Surveyor;
import java.util.Arrays;
import java.util.Comparator;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Up to {@value #MAX_OSCILLATORS} independent oscillators of one system. Set its {@link Feed}s and its outputs, then {@link
 * #process} a block. An oscillator's samples depend on its own inputs alone: not on the size of the blocks, the other
 * oscillators, or whether vectors are in use.
 *
 * <p>Threads: one at a time. Live, it neither allocates nor waits once it has been made.
 *
 * <p>Internal: not meant for new programs. It is public for Isochron's other packages, and keeps working.
 */
public final class Bank implements AutoCloseable {
    /** Two of the widest vectors: enough to hide their latency, and few enough to share a chord among threads. */
    public static final int MAX_OSCILLATORS = 32;

    /**
     * The former name of {@link #MAX_OSCILLATORS}.
     *
     * @deprecated use {@link #MAX_OSCILLATORS}
     */
    @Deprecated
    public static final int MOST_OSCILLATORS = MAX_OSCILLATORS;

    /** The frames between control-rate updates, counted from the bank's first. */
    static final int CONTROL_FRAMES = 128;

    /** Renders with fewer samples of a system than this would be over before its vector code was ready. */
    private static final long SAMPLES_WORTH_VECTORS = 400_000;

    private final Kernel kernel;
    private final Playing playing;
    private final CompiledStage filter;
    private final Lanes lanes;
    private final OscillatorControl[] oscillators;
    private final int firstBuffer;
    private final boolean followsPitch;
    private final BankInputs inputs;
    private final OutputBuffers outputs;
    private final Modulation modulation;
    private final IdleOscillators idle;
    private long frames;
    // A bit for each oscillator.
    private long asleep;
    private long silent;

    /** The oscillators below this have begun. */
    private int begun;

    private boolean isStruckAtFirst = true;
    private boolean hasAskedForVectors;

    /**
     * Makes a bank.
     *
     * @param firstBuffer the buffer, in every input and output, of the bank's first oscillator
     * @param knobs the values that the parameters will probably start at
     */
    public Bank(Kernel kernel, Playing playing, int firstBuffer, int count, float[] knobs) {
        this(kernel, playing, firstBuffer, count, knobs, true);
    }

    Bank(Kernel kernel, Playing playing, int firstBuffer, int count, float[] knobs, boolean mayUseVectors) {
        if (count < 1 || count > MAX_OSCILLATORS) {
            throw new IllegalArgumentException("a bank has 1 to " + MAX_OSCILLATORS + " oscillators, not " + count);
        }
        this.kernel = kernel;
        this.playing = playing;
        this.firstBuffer = firstBuffer;
        followsPitch = !kernel.isClocked(playing);
        boolean isSampleForSample = !followsPitch && playing.clockHz() == playing.sampleRate();
        filter = isSampleForSample ? OutputStage.unfiltered() : OutputStage.filtered(playing.sampleRate());
        lanes = new Lanes(kernel, filter, count, mayUseVectors);
        lanes.inputs.seed(firstBuffer);
        oscillators = new OscillatorControl[count];
        Arrays.setAll(oscillators, lane -> new OscillatorControl(kernel, playing, lanes, lane, knobs));
        inputs = new BankInputs(kernel, lanes, oscillators, firstBuffer);
        outputs = new OutputBuffers(kernel, lanes, firstBuffer);
        modulation = new Modulation(kernel, playing, lanes, oscillators, inputs);
        idle = new IdleOscillators(kernel, lanes, inputs, outputs, modulation, oscillators);
        for (OscillatorControl oscillator : oscillators) {
            Surveyor.serve(oscillator.tracker);
        }
        if (playing.isLive()) {
            lanes.stages().forEach(CompiledStage::warmUp);
            askForVectors();
        }
    }

    /** The frequency at pitch 0, in Hz. At or below zero an oscillator holds still, unless {@link #passThroughZero}. */
    public Feed freq() {
        return inputs.freq;
    }

    /** Octaves above the frequency. */
    public Feed pitch() {
        return inputs.pitch;
    }

    /** What is added to the phase, in cycles. A map on its own clock ignores it. */
    public Feed pm() {
        return inputs.pm;
    }

    /** Makes a negative frequency run the wave backward. Call it before the first block. */
    public void passThroughZero() {
        modulation.watch.passesZero = true;
    }

    /**
     * Says whether {@link #pm} is being modulated. All oscillators then record their paths, which costs up to ten times as
     * much. Otherwise each begins to on the frame on which its {@code pm} is not zero, or its frequency passes through zero.
     */
    public void expectModulation(boolean isExpected) {
        modulation.watch.isExpected = isExpected;
    }

    /**
     * Says whether {@link #freq} may be under FM. If it may {@linkplain #passThroughZero pass through zero}, an oscillator then
     * also records its path while its frequency changes at audio rate, which keeps the sidebands from aliasing.
     */
    public void expectFm(boolean isExpected) {
        modulation.watch.expectsFm = isExpected;
    }

    /** The equations' {@code force}. */
    public Feed force() {
        return inputs.force;
    }

    /** A gate that puts an oscillator back on its attractor as it opens. */
    public Feed reset() {
        return inputs.reset;
    }

    /** The strength of adaptive retuning, 0..1. */
    public Feed lock() {
        return inputs.lock;
    }

    /** A parameter, by its place in the text. It must be set before the first block, and stay within its range. */
    public Feed parameter(int index) {
        return inputs.parameters[index];
    }

    /** Sets where the band-limited sound goes, and where the same goes without its mean. Null spares the work. */
    public void sendSound(float @Nullable [][] out, float @Nullable [][] ac) {
        outputs.out = out;
        outputs.ac = ac;
    }

    /** Sets where a state goes, raw and without delay. Null spares the work. */
    public void sendState(int variable, float @Nullable [][] buffers) {
        outputs.sendState(variable, buffers);
    }

    /** Makes every start fall at a random phase of the cycle. Call it before the first block. */
    public void scatterPhases(long seed) {
        for (int i = 0; i < oscillators.length; i++) {
            oscillators[i].phases = new SplittableRandom(new SplittableRandom(seed + firstBuffer + i).nextLong());
        }
    }

    /** Chooses the equations' {@code noise}, of which each oscillator has its own. Call it before the first block. */
    public void seedNoise(long seed) {
        lanes.inputs.seed(seed + firstBuffer);
    }

    /** Whether every oscillator has played. */
    public boolean hasBegun() {
        return begun == oscillators.length;
    }

    /** Says that a system which comes to rest should begin there, and wait for a reset or a force. */
    public void awaitStrike() {
        isStruckAtFirst = false;
    }

    /**
     * Lets an oscillator whose state has stopped cost next to nothing, until an input disturbs it. The caller must then zero the
     * sound of the {@link #silent} ones. Call it before the first block.
     */
    public void allowRest() {
        idle.allowsRest = true;
    }

    /** A bit for each oscillator whose sound was zero throughout the last block, and has not been written. */
    public long silent() {
        return silent;
    }

    /**
     * Says which oscillators are to play from the next block on, by a bit for each. The others sleep: their outputs are not
     * written, and of their inputs only those that are {@linkplain Feed#setValidAsleep valid} are read. One that wakes on a
     * settled cycle is where its phase would have been.
     */
    public void setAwake(long awake) {
        asleep = ~awake & (-1L >>> -oscillators.length);
    }

    /** Whether an oscillator could sleep and wake unnoticed: not in a transient, while it rings, or under a strong force. */
    public boolean maySleep(int oscillator) {
        return hasBegun() && idle.maySleep(oscillator);
    }

    /** Works out one block. */
    public void process(int blockFrames) {
        if (!hasBegun()) {
            begin();
        }
        idle.setAsleep(asleep, frames);
        if (lanes.awaitsVectors()) {
            if (!hasAskedForVectors
                    && kernel.scalarSamples.addAndGet((long) blockFrames * lanes.playingCount())
                            >= SAMPLES_WORTH_VECTORS) {
                askForVectors();
            }
            lanes.adoptVectors();
        }
        for (int frame = 0; frame < blockFrames; ) {
            int untilUpdate = CONTROL_FRAMES - (int) (frames % CONTROL_FRAMES);
            int limit = Math.min(blockFrames, frame + Math.min(untilUpdate, Tile.FRAMES - frame % Tile.FRAMES));
            int end = idle.restEnd(frame, limit);
            if (lanes.playing() != 0) {
                play(frame, end);
            }
            frames += end - frame;
            if (end - frame == untilUpdate) {
                updateControl(end - 1);
            }
            frame = end;
        }
        silent = idle.endBlock(blockFrames);
    }

    /** Begins again with the next block. */
    public void restart() {
        begun = 0;
    }

    /** Before the first block, carries on from a bank of the same equations. From any other it takes nothing. */
    public void takeOver(Bank previous) {
        if (previous.kernel == kernel && previous.filter == filter && previous.followsPitch == followsPitch) {
            begun = Math.min(previous.begun, oscillators.length);
            frames = previous.frames;
            for (int i = 0; i < begun; i++) {
                oscillators[i].takeOver(previous.oscillators[i]);
            }
            inputs.takeOver(previous.inputs);
            modulation.takeOver(previous.modulation, begun);
        }
    }

    /** What the first oscillator is tuned by. Any thread may ask. */
    public Attractor attractor() {
        return oscillators[0].tracker.attractor();
    }

    /** The seconds since an oscillator last escaped or divided by zero; infinite if none has. Any thread may ask. */
    public double secondsSinceEscape() {
        return Arrays.stream(oscillators)
                .mapToDouble(each -> each.sinceEscape)
                .min()
                .orElseThrow();
    }

    /** The seconds since a notice held for any oscillator: zero while it does, infinite if it never has. Any thread may ask. */
    public double secondsSince(Notice notice) {
        return Arrays.stream(oscillators)
                .mapToDouble(each -> each.monitor.secondsSince(notice))
                .min()
                .orElseThrow();
    }

    /** How flat the oscillator was for which a notice of a flat pitch has held last. Any thread may ask. */
    public double centsFlat(Notice notice) {
        return Arrays.stream(oscillators)
                .map(each -> each.monitor)
                .min(Comparator.comparingDouble(each -> each.secondsSince(notice)))
                .orElseThrow()
                .centsFlat;
    }

    /** How long the bank has played. Any thread may ask. */
    public double secondsPlayed() {
        return frames / playing.sampleRate();
    }

    @Override
    public void close() {
        for (OscillatorControl oscillator : oscillators) {
            Surveyor.dismiss(oscillator.tracker);
        }
    }

    boolean usesVectors() {
        return lanes.usesVectors();
    }

    private void askForVectors() {
        if (lanes.awaitsVectors() && !hasAskedForVectors) {
            hasAskedForVectors = true;
            lanes.stages().forEach(Vectors::warm);
        }
    }

    private void begin() {
        idle.resumeAll();
        for (int lane = begun; lane < oscillators.length; lane++) {
            for (int i = 0; i < inputs.parameters.length; i++) {
                lanes.set(Slots.PARAMETERS + i, lane, inputs.parameters[i].buffers[firstBuffer + lane][0]);
            }
            oscillators[lane].begin(isStruckAtFirst);
            modulation.restart(lane);
        }
        begun = oscillators.length;
        inputs.awaitForces();
    }

    /** Works out some frames that share a {@link Tile}, and in which the same oscillators play. */
    private void play(int from, int to) {
        boolean isMoving = inputs.moves();
        lanes.tuneIfNeeded();
        inputs.prepare(from, to, followsPitch);
        for (int frame = from; frame < to; ) {
            if (followsPitch) {
                modulation.admit(frame, frames + frame - from);
            }
            for (long opened = inputs.read(frame, followsPitch); opened != 0; opened &= opened - 1) {
                oscillators[Long.numberOfTrailingZeros(opened)].reset();
                modulation.restart(Long.numberOfTrailingZeros(opened));
            }
            lanes.tuneIfNeeded();
            int end = isMoving || inputs.isLocking ? frame + 1 : to;
            if (modulation.active() == 0) {
                lanes.play(outputs, frame, end);
            } else {
                modulation.play(outputs, frame, end);
            }
            for (long left = inputs.isLocking ? lanes.playing() & ~modulation.active() : 0;
                    left != 0;
                    left &= left - 1) {
                oscillators[Long.numberOfTrailingZeros(left)].updateLock(Slots.AC);
            }
            frame = end;
        }
        outputs.flush(from, to);
    }

    private void updateControl(int frame) {
        double seconds = CONTROL_FRAMES / playing.sampleRate();
        for (long left = lanes.playing(); left != 0; left &= left - 1) {
            int lane = Long.numberOfTrailingZeros(left);
            double cycles = modulation.updateControl(lane, frame, frames);
            oscillators[lane].updateControl(seconds, Math.min(cycles, 0.5));
            modulation.watch.notice(oscillators[lane].monitor, lane, frame, followsPitch);
        }
        lanes.tuneIfNeeded();
        idle.updateControl(frames / CONTROL_FRAMES, seconds, frame);
        inputs.awaitForces();
        inputs.noteForces();
    }
}
