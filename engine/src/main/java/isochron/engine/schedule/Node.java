package isochron.engine.schedule;

import isochron.api.ModuleSpec;
import isochron.api.Output;
import isochron.api.Processor;
import isochron.api.SignalKind;
import isochron.api.Status;
import isochron.engine.catalog.Catalog;
import isochron.engine.circuit.Unit;
import java.util.Arrays;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * A processor with its output buffers, and the guard round it. It lives from plan to plan for as long as its module's type,
 * settings and voices stay the same. Made on the control thread; run on an audio thread.
 */
final class Node {
    final String path;
    final Catalog.Entry entry;
    final ModuleSpec spec;
    final UnitSetup setup;
    final Signal[] signals;
    final NodeBlock block;
    final ModuleFaults faults;
    final int shares;

    /** How many threads are in the processor, so that one that hangs can be named. */
    final AtomicInteger busy = new AtomicInteger();

    private final Processor processor;
    private final HostInput host;
    private final @Nullable JumpSmoother[] smoothers;
    private final InputMixer[] moving;
    private int movingCount;

    /** The inputs that need mixing come first. In a large patch, merely looking at the rest misses the cache. */
    private final InputMixer[] unsettled;

    private int unsettledCount;
    private InputMixer[] mixers = {};
    private int frames = 1;
    private volatile @Nullable Throwable thrown;

    Node(Unit unit, Timing timing, HostInput host, ModuleFaults faults) {
        this.host = host;
        this.faults = faults;
        path = unit.path();
        entry = unit.entry();
        spec = unit.spec();
        setup = new UnitSetup(unit.module(), unit.seed(), unit.voices(), timing);
        signals = new Signal[spec.outputs().size()];
        smoothers = new JumpSmoother[signals.length];
        for (int i = 0; i < signals.length; i++) {
            Output output = spec.outputs().get(i);
            signals[i] = new Signal(unit.voices(output), timing.blockFrames());
            boolean isContinuous = output.kind() == SignalKind.AUDIO || output.kind() == SignalKind.CONTROL;
            smoothers[i] = isContinuous ? new JumpSmoother(signals[i], timing.fadeFrames()) : null;
        }
        block = new NodeBlock(spec, unit.voices(), signals, host);
        moving = new InputMixer[spec.inputs().size()];
        unsettled = new InputMixer[spec.inputs().size()];

        Processor made = new Bypass(spec);
        int madeShares = 1;
        if (!unit.module().bypassed()) {
            try {
                Processor created = Objects.requireNonNull(entry.type().create(setup), "create returned null");
                created.prepare(setup);
                madeShares = Math.max(1, created.shares());
                made = created;
            } catch (Exception | LinkageError | AssertionError | StackOverflowError e) {
                faults.giveUp(e, 0);
            }
        }
        processor = made;
        shares = madeShares;
    }

    /** Whether the node can go on serving a module after an edit. */
    boolean serves(Unit unit) {
        return entry.type() == unit.entry().type()
                && setup.voices() == unit.voices()
                && setup.module().bypassed() == unit.module().bypassed()
                && setup.settings().equals(unit.module().settings());
    }

    Status status() {
        try {
            return Objects.requireNonNull(processor.status());
        } catch (RuntimeException | LinkageError e) {
            return Status.problem("Failed to report: " + e);
        }
    }

    void close() {
        try {
            processor.close();
        } catch (RuntimeException | LinkageError e) {
            faults.giveUp(e, 0); // The module has left the patch, so there is no card to show this on.
        }
    }

    void wire(InputMixer[] newMixers, boolean[] used, boolean isInLoop) {
        mixers = newMixers;
        unsettle();
        block.wire(newMixers, isInLoop);
        for (int i = 0; i < signals.length; i++) {
            if (signals[i].used) {
                signals[i].resume(frames);
            }
            signals[i].used = used[i];
        }
    }

    /**
     * Carries on from the node that this one replaces.
     *
     * @param oldSignals for each output, the old one of the same name
     * @param keepsState whether the old processor is of the same code and has not failed
     */
    void takeOver(Node old, @Nullable Signal[] oldSignals, boolean keepsState, boolean sameSettings) {
        frames = old.frames;
        for (int i = 0; i < signals.length; i++) {
            Signal oldSignal = oldSignals[i];
            JumpSmoother smoother = smoothers[i];
            if (oldSignal != null && oldSignal.used && !faults.isBroken()) {
                signals[i].copy(oldSignal);
                if (smoother != null) {
                    smoother.begin(oldSignal, old.frames);
                }
            }
        }
        if (keepsState) {
            try {
                processor.takeOver(old.processor, sameSettings);
            } catch (Throwable e) {
                recover(e);
            }
        }
    }

    void begin(int blockFrames) {
        frames = blockFrames;
        if (host.mayHaveTurnedKnobs) {
            unsettle();
        }
        int count = unsettledCount;
        for (int i = count - 1; i >= 0; i--) {
            unsettled[i].mix(frames);
            if (unsettled[i].isSettled()) {
                unsettled[i] = unsettled[--count];
            }
        }
        unsettledCount = count;
        block.beginBlock(frames);
    }

    /** Processes the block, or the step, that has been begun. */
    void process() {
        if (!faults.isBroken()) {
            busy.setOpaque(1);
            try {
                processor.process(block);
            } catch (Throwable e) {
                thrown = e;
            }
            busy.setOpaque(0);
        }
    }

    void processShare(int share) {
        if (!faults.isBroken()) {
            busy.incrementAndGet();
            try {
                processor.processShare(block, share);
            } catch (Throwable e) {
                thrown = e;
            }
            busy.decrementAndGet();
        }
    }

    /** Checks the block that has been processed. */
    void end() {
        boolean finite = true;
        for (int i = 0; i < signals.length; i++) {
            if (signals[i].used) {
                JumpSmoother smoother = smoothers[i];
                if (smoother != null) {
                    smoother.apply(frames);
                }
                finite &= signals[i].scan(frames);
            }
        }
        if (block.hasHostOutput) {
            finite &= isFinite(block.hostOutput[0]) && isFinite(block.hostOutput[1]);
        }
        if (!finite || thrown != null) {
            recover(thrown);
        }
    }

    /** After {@link #begin}, readies a node in a loop to take the block one step at a time. */
    void beginSteps() {
        movingCount = 0;
        for (int i = 0; i < mixers.length; i++) {
            InputMixer mixer = mixers[i];
            boolean moves = mixer.moves();
            block.readFrom(i, moves ? mixer.stepBuffers() : mixer.buffers);
            if (moves) {
                moving[movingCount++] = mixer;
            }
        }
    }

    /** Takes one frame inside a loop, and checks it before the loop can pass it on. */
    void step(int frame) {
        for (int i = 0; i < movingCount; i++) {
            moving[i].step(frame);
        }
        block.beginStep(frame);
        process();
        block.endStep();
        boolean finite = true;
        for (Signal signal : signals) {
            if (signal.used) {
                finite &= signal.keepStep(frame);
            }
        }
        if (!finite || thrown != null) {
            recover(thrown);
        }
    }

    private void unsettle() {
        System.arraycopy(mixers, 0, unsettled, 0, mixers.length);
        unsettledCount = mixers.length;
    }

    private void recover(@Nullable Throwable cause) {
        thrown = null;
        faults.fault(cause, host.now, frames);
        for (int i = 0; i < signals.length; i++) {
            signals[i].silence();
            smoothers[i] = null;
        }
        Arrays.fill(block.hostOutput[0], 0);
        Arrays.fill(block.hostOutput[1], 0);
        try {
            processor.reset();
        } catch (Throwable e) {
            faults.giveUp(e, host.now);
        }
    }

    private boolean isFinite(float[] buffer) {
        return BufferLoops.magnitude(buffer, frames) <= Float.MAX_VALUE;
    }
}
