package isochron.engine.schedule;

import isochron.engine.circuit.Circuit;
import isochron.engine.circuit.Unit;
import isochron.engine.guard.ModuleGuard;
import isochron.engine.patch.PortRef;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.concurrent.atomic.AtomicBoolean;

/** The control thread's side of a synth: sends plans and knobs to the audio thread, and closes the modules that leave. */
final class PlanLoader {
    /** How often a module that keeps failing gets a new processor. */
    private static final double RECREATE_EVERY_SECONDS = 0.25;

    /** An array's header and the reference to it. */
    private static final int BUFFER_OVERHEAD_BYTES = 64;

    /** A module may fail in other words each time. */
    private static final int MAX_CLOSE_FAULTS = 8;

    /** Nodes that may be closed once the plan that dropped them is installed. */
    private record Retired(Plan droppedBy, List<Node> nodes) {}

    private final Timing timing;
    private final PlanRunner runner;
    private final Set<Tap> taps = ConcurrentHashMap.newKeySet();
    private final AtomicBoolean tapsChanged = new AtomicBoolean();
    private final Queue<Retired> retired = new ArrayDeque<>();
    private final Set<String> closeFaults = new CopyOnWriteArraySet<>();
    private volatile PlanIndex index;
    private long nextRecreateFrame;

    PlanLoader(Timing timing, PlanRunner runner) {
        this.timing = timing;
        this.runner = runner;
        index = PlanIndex.of(runner.plan());
    }

    PlanIndex index() {
        return index;
    }

    List<String> closeFaults() {
        return List.copyOf(closeFaults);
    }

    /** Processors are made for one rate, so another {@code oversample} is another patch. */
    synchronized void load(Circuit circuit, boolean isAnotherPatch) {
        int factor = circuit.patch().oversample();
        if (isAnotherPatch) {
            closeFaults.clear();
        } else if (factor == index.plan().oversampler.factor) {
            replan(new Planner(circuit, index, runner.host, Planner.Reason.EDIT), false);
            return;
        }
        PlanIndex blank = PlanIndex.of(Plan.empty(new Oversampler(factor, timing)));
        replan(
                new Planner(circuit, blank, runner.host, Planner.Reason.EDIT),
                isAnotherPatch || !index.modules().isEmpty());
    }

    synchronized boolean setKnob(PortRef input, float value) {
        Optional<PortRef> target = index.circuit().targetOf(input);
        target.ifPresent(port -> {
            PlannedModule planned = index.module(port.module());
            KnobState knob = planned.knobs[planned.input(port.port())];
            knob.set(value);
            runner.knobs.send(knob, planned.node);
        });
        return target.isPresent();
    }

    /** It takes no lock, since {@link #maintain} may hold that for as long as a module takes to be made. */
    Map<PortRef, Double> takeControllerMoves() {
        Map<PortRef, Double> moves = new LinkedHashMap<>();
        index.boundKnobs().forEach((port, knob) -> knob.takeMove().ifPresent(value -> moves.put(port, value)));
        return moves;
    }

    Tap tap(PortRef port, boolean isInput, int capacityFrames) {
        Tap tap = new Tap(port, isInput, Math.max(capacityFrames, timing.blockFrames()), closed -> {
            if (taps.remove(closed)) {
                tapsChanged.set(true);
            }
        });
        taps.add(tap);
        tapsChanged.set(true);
        return tap;
    }

    synchronized void maintain() {
        boolean recreates = runner.position() >= nextRecreateFrame && hasBrokenNode();
        if (recreates) {
            nextRecreateFrame = runner.position() + timing.frames(RECREATE_EVERY_SECONDS);
        }
        if (recreates || tapsChanged.get()) {
            Planner.Reason reason = recreates ? Planner.Reason.BROKEN_MODULES : Planner.Reason.TAPS;
            replan(new Planner(index.circuit(), index, runner.host, reason), false);
        }
        closeRetired();
    }

    synchronized void close() {
        retired.forEach(batch -> close(batch.nodes()));
        retired.clear();
        close(index.modules().values().stream().map(planned -> planned.node).toList());
        index = PlanIndex.of(Plan.empty(index.plan().oversampler));
    }

    private void replan(Planner planner, boolean isFresh) {
        List<Unit> units = planner.circuit.units();
        if (bufferBytes(units, planner.timing) > Runtime.getRuntime().maxMemory() / 2) {
            throw new PatchTooLargeException();
        }
        tapsChanged.set(false);
        PlanIndex next;
        try {
            next = planner.plan(taps, isFresh, !isFresh && runner.position() > 0);
        } catch (OutOfMemoryError e) {
            close(planner.newNodes);
            tapsChanged.set(!taps.isEmpty()); // They may have been given rings for the plan that was not made.
            throw new PatchTooLargeException(); // Only a module knows what it needs, so only trying can tell.
        }
        if (timing.isLive()) {
            JitWarmup.hold(units, planner.timing);
        }
        List<Node> dropped = index.modules().values().stream()
                .map(planned -> planned.node)
                .filter(node -> !next.has(node))
                .toList();
        if (!dropped.isEmpty()) {
            retired.add(new Retired(next.plan(), dropped));
        }
        planner.turnedKnobs.forEach(KnobState::set);
        index.plan().next = next.plan();
        index = next;
        closeRetired();
    }

    private static long bufferBytes(List<Unit> units, Timing timing) {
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
            close(retired.remove().nodes());
        }
    }

    private void close(Collection<Node> nodes) {
        for (Node node : nodes) {
            Throwable failure = node.close();
            if (failure != null && closeFaults.size() < MAX_CLOSE_FAULTS) {
                closeFaults.add(node.describe() + " failed as it was closed: " + ModuleGuard.describe(failure));
            }
        }
    }
}
