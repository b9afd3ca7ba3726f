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
    final ModuleFaults health;
    final int shares;

    /** How many threads are in the processor, so that one that hangs can be named. */
    final AtomicInteger busy = new AtomicInteger();

    private final Processor processor;
    private final HostInput host;
    private final @Nullable Seam[] seams;
    private final InputMixer[] moving;
    private int movingCount;

    /** The inputs that need mixing come first. In a large patch, merely looking at the rest misses the cache. */
    private final InputMixer[] unsettled;

    private int unsettledCount;
    private InputMixer[] inlets = {};
    private int frames = 1;
    private volatile @Nullable Throwable thrown;

    Node(Unit unit, Timing timing, HostInput host, ModuleFaults health) {
        this.host = host;
        this.health = health;
        path = unit.path();
        entry = unit.entry();
        spec = unit.spec();
        setup = new UnitSetup(unit.module(), unit.seed(), unit.voices(), timing);
        signals = new Signal[spec.outputs().size()];
        seams = new Seam[signals.length];
        for (int i = 0; i < signals.length; i++) {
            Output output = spec.outputs().get(i);
            signals[i] = new Signal(unit.voices(output), timing.blockFrames());
            seams[i] = output.kind() == SignalKind.AUDIO ? new Seam(signals[i], timing.fadeFrames()) : null;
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
                health.giveUp(e, 0);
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
            health.giveUp(e, 0); // The module has left the patch, so there is no card to show this on.
        }
    }

    void wire(InputMixer[] newInlets, boolean[] used, boolean isInLoop) {
        inlets = newInlets;
        unsettle();
        block.wire(newInlets, isInLoop);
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
     * @param keepsState whether the old processor is of the same code and in good health
     */
    void takeOver(Node old, @Nullable Signal[] oldSignals, boolean keepsState, boolean sameSettings) {
        frames = old.frames;
        for (int i = 0; i < signals.length; i++) {
            Signal oldSignal = oldSignals[i];
            Seam seam = seams[i];
            if (oldSignal != null && oldSignal.used && !health.isBroken()) {
                signals[i].copy(oldSignal);
                if (seam != null) {
                    seam.begin(oldSignal, old.frames);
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
        if (!health.isBroken()) {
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
        if (!health.isBroken()) {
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
                Seam seam = seams[i];
                if (seam != null) {
                    seam.apply(frames);
                }
                finite &= signals[i].survey(frames);
            }
        }
        if (block.spoke) {
            finite &= isFinite(block.speakers[0]) && isFinite(block.speakers[1]);
        }
        if (!finite || thrown != null) {
            recover(thrown);
        }
    }

    /** After {@link #begin}, readies a node in a loop to take the block one step at a time. */
    void beginSteps() {
        movingCount = 0;
        for (int i = 0; i < inlets.length; i++) {
            InputMixer inlet = inlets[i];
            boolean moves = inlet.moves();
            block.readFrom(i, moves ? inlet.stepRows() : inlet.rows);
            if (moves) {
                moving[movingCount++] = inlet;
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
        System.arraycopy(inlets, 0, unsettled, 0, inlets.length);
        unsettledCount = inlets.length;
    }

    private void recover(@Nullable Throwable cause) {
        thrown = null;
        health.fault(cause, host.now, frames);
        for (int i = 0; i < signals.length; i++) {
            signals[i].silence();
            seams[i] = null;
        }
        Arrays.fill(block.speakers[0], 0);
        Arrays.fill(block.speakers[1], 0);
        try {
            processor.reset();
        } catch (Throwable e) {
            health.giveUp(e, host.now);
        }
    }

    private boolean isFinite(float[] row) {
        return BufferLoops.magnitude(row, frames) <= Float.MAX_VALUE;
    }
}
