package isochron.engine.schedule;

import isochron.api.ModuleSpec;
import isochron.api.Output;
import isochron.api.Processor;
import isochron.api.SignalKind;
import isochron.api.Status;
import isochron.api.dsp.VoiceSets;
import isochron.engine.catalog.Catalog;
import isochron.engine.circuit.Unit;
import isochron.engine.guard.ModuleGuard;
import isochron.engine.patch.PatchModule;
import java.util.Arrays;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * A processor with its output buffers, and its recovery from faults. It lives from plan to plan for as long as its module's type,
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
    final NodeSleep sleep;

    /** How many threads are in the processor, so that one that hangs can be named. */
    final AtomicInteger busy = new AtomicInteger();

    private final Processor processor;
    private final Runnable reset;
    private final Runnable processInParts;
    private final Runnable[] shareCalls;
    private final HostInput host;
    private final @Nullable JumpSmoother[] smoothers;
    private final InputMixer[] moving;
    private int movingCount;

    /** The inputs that need mixing come first. In a large patch, merely looking at the rest misses the cache. */
    private final InputMixer[] unsettled;

    private int unsettledCount;
    private InputMixer[] mixers = {};

    /** The inputs that are not mixed by the {@link SleepSchedule}. */
    private InputMixer[] ownMixers = {};

    private @Nullable RestrikeFade restrikeFade;
    private boolean isStepping;
    private int frames = 1;
    private volatile @Nullable Throwable thrown;

    /** @param module the unit's, with its knobs as they are now */
    Node(Unit unit, PatchModule module, Timing timing, HostInput host, ModuleFaults faults) {
        this.host = host;
        this.faults = faults;
        path = unit.path();
        entry = unit.entry();
        spec = unit.spec();
        setup = new UnitSetup(module, unit.seed(), unit.voices(), timing);
        signals = new Signal[spec.outputs().size()];
        smoothers = new JumpSmoother[signals.length];
        for (int i = 0; i < signals.length; i++) {
            Output output = spec.outputs().get(i);
            signals[i] = new Signal(unit.voices(output), timing.blockFrames());
            boolean isContinuous = output.kind() == SignalKind.AUDIO || output.kind() == SignalKind.CONTROL;
            smoothers[i] = isContinuous ? new JumpSmoother(signals[i], timing.fadeFrames()) : null;
        }
        block = new NodeBlock(spec, unit.voices(), signals, host, timing.blockFrames());
        moving = new InputMixer[spec.inputs().size()];
        unsettled = new InputMixer[spec.inputs().size()];

        Processor bypass = new Bypass(spec);
        processor = module.bypassed() ? bypass : guarded(() -> entry.type().create(setup), bypass);
        shares = guarded(this::prepare, 1);
        reset = processor::reset;
        sleep = new NodeSleep(processor, block, host, this::call);
        processInParts = sleep::processInParts;
        shareCalls = new Runnable[shares];
        Arrays.setAll(shareCalls, share -> () -> processor.processShare(block, share));
    }

    /** Whether the node can go on serving a module after an edit. */
    boolean serves(Unit unit) {
        return entry.type() == unit.entry().type()
                && setup.voices() == unit.voices()
                && setup.module().bypassed() == unit.module().bypassed()
                && setup.settings().equals(unit.module().settings());
    }

    /** Names the module, and its plugin, at the start of a sentence. */
    String describe() {
        String plugin = entry.origin().isBuiltIn()
                ? ""
                : ", from the plugin " + entry.origin().name();
        return "module \"" + path + "\" (" + spec.type() + plugin + ")";
    }

    Status status() {
        return ModuleGuard.call(
                processor::status, failure -> Status.problem("Failed to report: " + ModuleGuard.describe(failure)));
    }

    /** Gives the failure, if there is one. An audio thread that comes back from a hang finds every node stopped. */
    @Nullable
    Throwable close() {
        faults.stop();
        return busy.get() > 0 ? null : ModuleGuard.run(processor::close);
    }

    /** @param own those of the mixers that the node itself is to mix */
    void wire(InputMixer[] newMixers, InputMixer[] own, boolean[] used, @Nullable RestrikeFade fade, boolean isInLoop) {
        ownMixers = own;
        restrikeFade = fade;
        isStepping = isInLoop;
        mixers = newMixers;
        remixInputs();
        block.wire(newMixers, isInLoop);
        for (int i = 0; i < signals.length; i++) {
            if (signals[i].used) {
                signals[i].resume(frames);
            }
            if (signals[i].used != used[i]) {
                signals[i].touch(VoiceSets.EVERY);
            }
            signals[i].used = used[i];
        }
    }

    /**
     * Carries on from the node that this one replaces.
     *
     * @param oldSignals for each output, the old one of the same name
     * @param handOver from {@link #handOver}, or null if the processor starts anew
     */
    void takeOver(Node old, @Nullable Signal[] oldSignals, @Nullable Runnable handOver) {
        old.sleep.wakeAll();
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
        Throwable failure = handOver == null || faults.isBroken() ? null : ModuleGuard.run(handOver);
        if (failure != null) {
            recover(failure);
        }
    }

    /** What passes the state of an old node's processor to this one's, made ahead so that the audio thread need not. */
    Runnable handOver(Node old) {
        boolean sameSettings = old.setup.settings().equals(setup.settings());
        return () -> processor.takeOver(old.processor, sameSettings);
    }

    void begin(int blockFrames) {
        frames = blockFrames;

        int count = unsettledCount;
        long awake = sleep.awake();
        for (int i = count - 1; i >= 0; i--) {
            unsettled[i].mix(frames, NodeBlock.needed(unsettled[i], awake, setup.voices()));
            if (unsettled[i].isSettled()) {
                unsettled[i] = unsettled[--count];
            }
        }
        unsettledCount = count;
        block.beginBlock(frames);
    }

    /** Processes the block, or the step, that has been begun. */
    void process() {
        if (sleep.isWaking()) {
            call(processInParts);
        } else if (!faults.isBroken()) {
            busy.setOpaque(1);
            note(ModuleGuard.process(processor, block));
            busy.setOpaque(0);
        }
    }

    void processShare(int share) {
        if (!faults.isBroken()) {
            busy.incrementAndGet();
            note(ModuleGuard.run(shareCalls[share]));
            busy.decrementAndGet();
        }
    }

    /** Checks the block that has been processed. */
    void end() {
        long fallenAsleep = sleep.endBlock();
        if (restrikeFade != null && !isStepping) {
            restrikeFade.forget(fallenAsleep);
            restrikeFade.apply(block);
        }
        boolean finite = true;
        for (int i = 0; i < signals.length; i++) {
            if (signals[i].used) {
                JumpSmoother smoother = smoothers[i];
                if (smoother != null) {
                    smoother.apply(frames);
                }
                if (restrikeFade != null) {
                    signals[i].touch(signals[i].voicesOf(block.awake()));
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
        if (restrikeFade != null) {
            restrikeFade.apply(block);
        }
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

    /** Has every input worked out again, because a knob has been turned. */
    void remixInputs() {
        System.arraycopy(ownMixers, 0, unsettled, 0, ownMixers.length);
        unsettledCount = ownMixers.length;
    }

    private int prepare() {
        processor.prepare(setup);
        return Math.max(1, processor.shares());
    }

    /** A module that cannot be made is broken, unless memory has run out: that is the whole patch's fault. */
    private <T> T guarded(Callable<T> code, T fallback) {
        return ModuleGuard.call(code, failure -> {
            if (failure instanceof OutOfMemoryError patchIsTooLarge) {
                throw patchIsTooLarge;
            }
            faults.giveUp(failure, 0);
            return fallback;
        });
    }

    private void call(Runnable processorCall) {
        if (!faults.isBroken()) {
            busy.setOpaque(1);
            note(ModuleGuard.run(processorCall));
            busy.setOpaque(0);
        }
    }

    private void note(@Nullable Throwable failure) {
        if (failure != null) {
            thrown = failure;
        }
    }

    private void recover(@Nullable Throwable cause) {
        thrown = null;
        faults.fault(cause, host.now, frames / host.oversample);
        for (int i = 0; i < signals.length; i++) {
            signals[i].discard();
            smoothers[i] = null;
        }
        if (restrikeFade != null) {
            restrikeFade.forget(VoiceSets.EVERY);
        }
        Arrays.fill(block.hostOutput[0], 0);
        Arrays.fill(block.hostOutput[1], 0);
        Throwable failure = ModuleGuard.run(reset);
        if (failure != null) {
            faults.giveUp(failure, host.now);
        }
    }

    private boolean isFinite(float[] buffer) {
        return BufferLoops.magnitude(buffer, frames) <= Float.MAX_VALUE;
    }
}
