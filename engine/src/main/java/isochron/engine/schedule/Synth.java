package isochron.engine.schedule;

import isochron.api.Status;
import isochron.engine.circuit.Circuit;
import isochron.engine.circuit.Unit;
import isochron.engine.patch.PortRef;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/**
 * Turns a circuit into samples, and takes edits while it does.
 *
 * <p>One <em>audio thread</em> calls {@link #midi} and {@link #process}. A <em>control thread</em> calls {@link #load},
 * {@link #open} and {@link #maintain}, which may take time but never wait for the audio thread. In a render one thread is
 * both. The other methods are quick, and safe on any thread but the audio thread.
 */
public final class Synth implements AutoCloseable {
    /** How long a fault that has passed stays on its module's card. */
    private static final double FAULT_SHOWN_SECONDS = 10;

    /** How often a module that keeps failing gets a new processor. */
    private static final double RECREATE_EVERY_SECONDS = 0.25;

    /** An array's header and the reference to it. */
    private static final int BUFFER_OVERHEAD_BYTES = 64;

    /** Nodes that may be closed once the plan that dropped them is installed. */
    private record Retired(Plan droppedBy, List<Node> nodes) {}

    private final Timing timing;
    private final PlanRunner runner;
    private final Watchdog watchdog;
    private final Set<Tap> taps = ConcurrentHashMap.newKeySet();
    private final AtomicBoolean tapsChanged = new AtomicBoolean();
    private final Queue<Retired> retired = new ArrayDeque<>();
    private volatile PlanIndex index = PlanIndex.empty();
    private long nextRecreateFrame;

    /** A synth that plays silence. */
    public Synth(Timing timing) {
        this.timing = timing;
        runner = new PlanRunner(timing, index.plan());
        watchdog = new Watchdog(runner, timing);
    }

    public Timing timing() {
        return timing;
    }

    /** The circuit that was loaded last. */
    public Circuit circuit() {
        return index.circuit();
    }

    /**
     * Takes an edit. Modules that stay keep their state, knobs glide, and cables fade in and out. The first circuit starts
     * at once, with no fade.
     *
     * @throws PatchTooLargeException if it does not fit in memory
     */
    public synchronized void load(Circuit circuit) {
        replan(circuit, index, false, false);
    }

    /**
     * Takes another patch: the sound fades out, every module starts anew, and the sound fades in.
     *
     * @throws PatchTooLargeException if it does not fit in memory
     */
    public synchronized void open(Circuit circuit) {
        replan(circuit, PlanIndex.empty(), true, false);
    }

    /**
     * Connects new taps, replaces processors that keep failing, and closes those that have left. While live, call it every
     * few hundredths of a second. A render does so by itself.
     */
    public synchronized void maintain() {
        boolean recreates = runner.position() >= nextRecreateFrame && hasBrokenNode();
        if (recreates) {
            nextRecreateFrame = runner.position() + timing.frames(RECREATE_EVERY_SECONDS);
        }
        if (recreates || tapsChanged.get()) {
            replan(index.circuit(), index, false, recreates);
        }
        closeRetired();
    }

    /**
     * On the audio thread: schedules a short MIDI message.
     *
     * @param framesAhead when it takes effect, counted from the start of the next call of {@link #process}
     * @param source tells keyboards and files apart
     * @return false if too many messages are waiting; process some frames and try again
     */
    public boolean midi(int framesAhead, int source, int status, int data1, int data2) {
        return runner.host.add(framesAhead, source, status, data1, data2);
    }

    /** On the audio thread: makes any number of frames, always finite and within -1..1. */
    public void process(float[] left, float[] right, int frames) {
        process(null, null, left, right, frames);
    }

    /** As {@link #process(float[], float[], int)}, with sound coming in. Null is silence. */
    public void process(
            float @Nullable [] inLeft, float @Nullable [] inRight, float[] left, float[] right, int frames) {
        if (!timing.isLive()) {
            maintain();
        }
        for (int done = 0; done < frames; ) {
            done += runner.runBlock(inLeft, inRight, left, right, done, frames - done);
        }
        runner.host.compact();
    }

    /** The frames made so far. */
    public long position() {
        return runner.position();
    }

    /** The frames so far in which the limiter turned the sound down. */
    public long limitedFrames() {
        return runner.master.limitedFrames();
    }

    /** Listens to an output from the next {@link #load} or {@link #maintain} on, through later edits, until it is closed. */
    public Tap tapOutput(PortRef output, int capacityFrames) {
        return tap(output, false, capacityFrames);
    }

    /** As {@link #tapOutput}, for the value that an input's knob and cables add up to. */
    public Tap tapInput(PortRef input, int capacityFrames) {
        return tap(input, true, capacityFrames);
    }

    /** An input's recent value in each voice, at no cost to the audio thread. Empty if its module is not running. */
    public float[] peekInput(PortRef input) {
        PlanIndex current = index;
        PortRef port = current.circuit().targetOf(input).orElse(input);
        PlannedModule planned = current.modules().get(port.module());
        int number = planned == null || !planned.runs ? -1 : planned.input(port.port());
        if (planned == null || number < 0) {
            return new float[0];
        }
        InputMixer mixer = planned.mixers[number];
        float[] values = new float[Math.max(1, mixer.width)];
        for (int voice = 0; voice < values.length; voice++) {
            values[voice] = mixer.buffers[voice][0];
        }
        return values;
    }

    /** What a module's card should say: that it hangs, a recent fault, or the module's own words. */
    public Status status(String path) {
        PlannedModule planned = index.modules().get(path);
        if (planned == null) {
            return Status.NONE;
        }
        if (hungModule().filter(path::equals).isPresent()) {
            return Status.problem("This module hangs, and has stopped the sound.");
        }
        return planned.node
                .faults
                .faultSince(position() - timing.frames(FAULT_SHOWN_SECONDS))
                .map(fault -> Status.problem("This module " + fault))
                .orElseGet(planned.node::status);
    }

    /** For each module that has failed since it was last edited, a sentence that names it and the cause, by path. */
    public Map<String, String> faults() {
        Map<String, String> faults = new TreeMap<>();
        index.modules()
                .forEach((path, planned) -> planned.node
                        .faults
                        .faultSince(0)
                        .ifPresent(fault -> faults.put(path, describe(planned.unit) + " " + fault)));
        return faults;
    }

    /** The path of the module in which the audio thread has been stuck for seconds. Ask regularly. */
    public Optional<String> hungModule() {
        return watchdog.hungModule();
    }

    /** The share of one core's real time, 0..1 and beyond, that a module or a whole subpatch takes. */
    public double cpuShare(String path) {
        PlanIndex current = index;
        double nanosPerFrame = 0;
        Task own = current.tasks().get(path);
        if (own != null) {
            nanosPerFrame = own.nanosPerFrame / own.nodes.length;
        } else if (!current.modules().containsKey(path)) {
            nanosPerFrame = current.tasks().entrySet().stream()
                    .filter(task -> task.getKey().startsWith(path + "/"))
                    .mapToDouble(task -> task.getValue().nanosPerFrame / task.getValue().nodes.length)
                    .sum();
        }
        return nanosPerFrame * timing.sampleRate() * 1e-9;
    }

    /** Closes every processor. The audio thread must have made its last call. */
    @Override
    public synchronized void close() {
        runner.close();
        retired.forEach(batch -> batch.nodes().forEach(Node::close));
        retired.clear();
        index.modules().values().forEach(planned -> planned.node.close());
        index = PlanIndex.empty();
    }

    private Tap tap(PortRef port, boolean isInput, int capacityFrames) {
        Tap tap = new Tap(port, isInput, Math.max(capacityFrames, timing.blockFrames()), closed -> {
            if (taps.remove(closed)) {
                tapsChanged.set(true);
            }
        });
        taps.add(tap);
        tapsChanged.set(true);
        return tap;
    }

    private void replan(Circuit circuit, PlanIndex kept, boolean isFresh, boolean recreatesBroken) {
        List<Unit> units = circuit.units();
        if (bufferBytes(units) > Runtime.getRuntime().maxMemory() / 2) {
            throw new PatchTooLargeException();
        }
        tapsChanged.set(false);
        PlanIndex next;
        try {
            next = new Planner(circuit, kept, timing, runner.host, recreatesBroken)
                    .plan(taps, isFresh, !isFresh && position() > 0);
        } catch (OutOfMemoryError e) {
            throw new PatchTooLargeException(); // Only a module knows what it needs, so only trying can tell.
        }
        if (timing.isLive()) {
            JitWarmup.hold(units, timing);
        }
        List<Node> dropped = index.modules().values().stream()
                .map(planned -> planned.node)
                .filter(node -> !next.has(node))
                .toList();
        if (!dropped.isEmpty()) {
            retired.add(new Retired(next.plan(), dropped));
        }
        index.plan().next = next.plan();
        index = next;
        closeRetired();
    }

    private long bufferBytes(List<Unit> units) {
        long buffers = 0;
        for (Unit unit : units) {
            int cabledInputs =
                    Math.min(unit.incoming().size(), unit.spec().inputs().size());
            buffers += (long) unit.voices() * (unit.spec().outputs().size() + cabledInputs)
                    + 2L * unit.spec().inputs().size();
        }
        return buffers * ((long) timing.blockFrames() * Float.BYTES + BUFFER_OVERHEAD_BYTES);
    }

    private boolean hasBrokenNode() {
        for (Node node : index.plan().nodes) {
            if (node.faults.isBroken()) {
                return true;
            }
        }
        return false;
    }

    private void closeRetired() {
        while (!retired.isEmpty() && retired.element().droppedBy().installed) {
            retired.remove().nodes().forEach(Node::close);
        }
    }

    private static String describe(Unit unit) {
        String plugin = unit.entry().origin().isBuiltIn()
                ? ""
                : ", from the plugin " + unit.entry().origin().name();
        return "module \"" + unit.path() + "\" (" + unit.spec().type() + plugin + ")";
    }
}
