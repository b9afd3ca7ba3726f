package isochron.engine.schedule;

import isochron.api.Input;
import isochron.api.SignalKind;
import isochron.engine.circuit.Circuit;
import isochron.engine.circuit.Stage;
import isochron.engine.circuit.Unit;
import isochron.engine.circuit.Wire;
import isochron.engine.dsp.Ramp;
import isochron.engine.patch.MidiBinding;
import isochron.engine.patch.PanelControl;
import isochron.engine.patch.PatchModule;
import isochron.engine.patch.PortRef;
import isochron.engine.schedule.PlanIndex.Ends;
import isochron.engine.schedule.PlanIndex.Gain;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Builds one plan from a circuit and the index before it, keeping every node, knob and buffer that it can. It changes nothing
 * that is running: it lists those changes for the audio thread to make at the swap.
 */
final class Planner {
    /** Why a plan is made. Only an edit has news of the knobs. */
    enum Reason {
        EDIT,
        TAPS,
        BROKEN_MODULES
    }

    final Circuit circuit;

    /** How the modules run. */
    final Timing timing;

    /** The nodes made so far, to be closed if the plan cannot be finished. */
    final List<Node> newNodes = new ArrayList<>();

    /** The knobs that the circuit turns, to be set once the plan is sure to play. */
    final Map<KnobState, Float> turnedKnobs = new HashMap<>();

    private final PlanIndex before;
    private final Oversampler oversampler;
    private final HostInput host;
    private final Reason reason;
    private final KeysWiring keys;
    private final Map<PortRef, KnobState> boundKnobs = new LinkedHashMap<>();
    private final Map<String, PlannedModule> modules = new HashMap<>();
    private final Map<String, Task> tasks = new HashMap<>();
    private final Map<Ends, Gain> gains = new HashMap<>();
    private final List<Runnable> changes = new ArrayList<>();
    private final List<ControllerBinding> controllers = new ArrayList<>();

    Planner(Circuit circuit, PlanIndex before, HostInput host, Reason reason) {
        this.circuit = circuit;
        this.before = before;
        oversampler = before.plan().oversampler;
        timing = oversampler.timing;
        this.host = host;
        this.reason = reason;
        keys = new KeysWiring(circuit);
    }

    /** With {@code isSounding}, new cables fade in. */
    PlanIndex plan(Collection<Tap> taps, boolean isFresh, boolean isSounding) {
        List<Unit> units = circuit.units();
        units.forEach(unit -> modules.put(unit.path(), new PlannedModule(unit, node(unit))));
        units.forEach(unit -> connect(planned(unit), isSounding));
        List<Optional<PanelBinding>> panel =
                circuit.patch().panel().stream().map(this::bind).toList();
        List<Plan.Probe> probes = new ArrayList<>();
        taps.forEach(tap -> probe(tap).ifPresentOrElse(probes::add, tap::disconnect));
        markWhatIsHeard();
        boolean hasDrumKeys = keys.hasDrumKeys;
        changes.add(() -> host.hasDrumKeys = hasDrumKeys);
        List<Stage> running = circuit.stages().stream()
                .filter(stage -> planned(stage.units().get(0)).runs)
                .toList();
        SleepPlanner sleep = new SleepPlanner(running, this::planned);
        List<List<Task>> groups = new ArrayList<>();
        running.stream()
                .filter(stage -> sleep.isEarly(stage.units().get(0)))
                .forEach(stage -> addTask(stage, 0, groups));
        int earlyGroups = groups.size();
        running.stream()
                .filter(stage -> !sleep.isEarly(stage.units().get(0)))
                .forEach(stage -> addTask(stage, sleep.isLate(stage.units().get(0)) ? earlyGroups : 0, groups));
        List<Ramp> departing = before.gains().entrySet().stream()
                .filter(gain -> !gains.containsKey(gain.getKey()))
                .map(gain -> gain.getValue().ramp())
                .toList();
        Plan plan = new Plan(
                groups.stream().map(ParallelGroup::new).toList(),
                sleep.schedule(earlyGroups, timing.sampleRate() / oversampler.factor),
                probes,
                controllers,
                changes,
                departing,
                oversampler,
                isFresh);
        return new PlanIndex(circuit, plan, modules, tasks, gains, boundKnobs, panel);
    }

    private Node node(Unit unit) {
        PlannedModule old = before.modules().get(unit.path());
        if (old == null) {
            return newNode(unit, unit.module(), new ModuleFaults());
        }
        boolean serves = old.node.serves(unit);
        boolean broken = old.node.faults.isBroken();
        if (serves && !(broken && reason == Reason.BROKEN_MODULES)) {
            return old.node;
        }
        PatchModule module = reason == Reason.EDIT ? unit.module() : old.asTurned();
        Node node = newNode(unit, module, serves ? old.node.faults.renewed() : new ModuleFaults());
        @Nullable
        Signal[] oldSignals = unit.spec().outputs().stream()
                .map(output -> old.output(output.name()))
                .map(number -> number < 0 ? null : old.node.signals[number])
                .toArray(Signal[]::new);
        boolean keepsState = !broken
                && old.node.entry.type() == node.entry.type()
                && !old.unit.module().bypassed();
        Runnable handOver = keepsState ? node.handOver(old.node) : null;
        changes.add(() -> node.takeOver(old.node, oldSignals, handOver));
        return node;
    }

    private Node newNode(Unit unit, PatchModule module, ModuleFaults faults) {
        Node node = new Node(unit, module, timing, host, faults);
        newNodes.add(node);
        return node;
    }

    private void connect(PlannedModule planned, boolean isSounding) {
        Unit unit = planned.unit;
        PlannedModule old = before.modules().get(unit.path());
        RestrikeFade kept = old != null && old.node == planned.node ? old.restrikeFade : null;
        planned.restrikeFade = keys.resetOf(unit)
                .map(reset -> kept != null && kept.reset.equals(reset) ? kept : new RestrikeFade(unit, reset, timing))
                .orElse(null);
        Map<String, List<CableState>> cablesByInput = new HashMap<>();
        for (Wire wire : unit.incoming()) {
            if (carries(wire)) {
                cablesByInput
                        .computeIfAbsent(wire.input().name(), name -> new ArrayList<>())
                        .add(cable(wire, isSounding));
            }
        }
        for (int i = 0; i < planned.mixers.length; i++) {
            Input input = unit.spec().inputs().get(i);
            List<CableState> cables = cablesByInput.getOrDefault(input.name(), List.of());
            KnobState knob = knob(unit, input, old);
            planned.knobs[i] = knob;
            planned.mixers[i] = old != null && old.node == planned.node && old.mixers[i].cables.equals(cables)
                    ? old.mixers[i]
                    : new InputMixer(input, knob.ramp, cables, unit.voices(), timing.blockFrames());
            planned.openVoices[i] = old != null && old.node == planned.node ? old.openVoices[i] : null;
            MidiBinding binding = unit.module().midi().get(input.name());
            if (binding != null) {
                controllers.add(new ControllerBinding(binding, travel(unit, input), knob, planned.node));
                knob.wasBound = true;
            }
            if (knob.wasBound) {
                boundKnobs.put(new PortRef(unit.path(), input.name()), knob);
            }
        }
    }

    private Optional<PanelBinding> bind(PanelControl control) {
        return circuit.targetOf(control.input()).map(port -> {
            PlannedModule planned = Objects.requireNonNull(modules.get(port.module()));
            int input = planned.input(port.port());
            KnobState knob = planned.knobs[input];
            knob.wasBound = true;
            boundKnobs.put(port, knob);
            return new PanelBinding(control.travel(planned.unit.spec().inputs().get(input)), knob, planned.node);
        });
    }

    /** A controller moves a knob that is on the panel over the travel that it has there. */
    private Input travel(Unit unit, Input input) {
        Optional<PortRef> knob = Optional.of(new PortRef(unit.path(), input.name()));
        return circuit.patch().panel().stream()
                .filter(control -> circuit.targetOf(control.input()).equals(knob))
                .findFirst()
                .map(control -> control.travel(input))
                .orElse(input);
    }

    /** A bypassed module takes only the cables that it passes on. */
    private static boolean carries(Wire wire) {
        return !wire.to().module().bypassed()
                || wire.to().spec().bypasses().stream()
                        .anyMatch(
                                route -> route.from().name().equals(wire.input().name()));
    }

    private KnobState knob(Unit unit, Input input, @Nullable PlannedModule old) {
        float value = UnitSetup.rawKnob(unit.module(), input);
        int number = old == null ? -1 : old.input(input.name());
        if (old == null || number < 0) {
            return new KnobState(input, value, timing);
        }
        KnobState knob = old.knobs[number];
        if (reason == Reason.EDIT && value != knob.patchValue()) {
            turnedKnobs.put(knob, value);
            changes.add(knob::follow);
        }
        return knob;
    }

    private CableState cable(Wire wire, boolean isSounding) {
        Ends ends = new Ends(wire.source(), wire.target(), 0);
        while (gains.containsKey(ends)) {
            ends = new Ends(ends.from(), ends.to(), ends.copy() + 1);
        }
        float target = (float) wire.gain();
        Gain old = before.gains().get(ends);
        Gain start = old != null ? old : gainAt(isSounding ? 0 : target);
        Ramp ramp = start.ramp();
        if (start.target() != target) {
            int frames = old != null ? timing.knobFrames() : timing.fadeFrames();
            changes.add(() -> ramp.moveTo(target, frames));
        }
        gains.put(ends, new Gain(ramp, target));
        PlannedModule from = planned(wire.from());
        return new CableState(from.node.signals[from.output(keys.carriedBy(wire).name())], ramp, wire.isInLoop());
    }

    private static Gain gainAt(float value) {
        return new Gain(new Ramp(value), value);
    }

    private Optional<Plan.Probe> probe(Tap tap) {
        Optional<PortRef> port = tap.isInput ? circuit.targetOf(tap.port) : circuit.sourceOf(tap.port);
        return port.map(ref -> {
            PlannedModule planned = Objects.requireNonNull(modules.get(ref.module()));
            planned.runs = true;
            planned.taps.add(tap);
            if (tap.isInput) {
                planned.unit.incoming().stream()
                        .filter(wire -> wire.input().name().equals(ref.port()))
                        .forEach(wire -> planned(wire.from()).taps.add(tap));
                int input = planned.input(ref.port());
                InputMixer mixer = planned.mixers[input];
                return probe(
                        tap, planned.unit.spec().inputs().get(input).kind(), mixer.buffers, Math.max(1, mixer.width));
            }
            int output = planned.output(ref.port());
            planned.used[output] = true;
            float[][] buffers = planned.node.signals[output].buffers;
            return probe(tap, planned.unit.spec().outputs().get(output).kind(), buffers, buffers.length);
        });
    }

    private Plan.Probe probe(Tap tap, SignalKind kind, float[][] buffers, int voices) {
        return new Plan.Probe(tap, buffers, tap.connect(voices, oversampler.filter, kind == SignalKind.AUDIO));
    }

    /** From the speakers and the taps, back up the cables. */
    private void markWhatIsHeard() {
        for (int i = circuit.stages().size() - 1; i >= 0; i--) {
            List<Unit> units = circuit.stages().get(i).units();
            if (units.stream().noneMatch(unit -> unit.spec().alwaysRuns() || planned(unit).runs)) {
                continue;
            }
            for (Unit unit : units) {
                planned(unit).runs = true;
                for (Wire wire : unit.incoming()) {
                    PlannedModule from = planned(wire.from());
                    from.runs = true;
                    from.used[from.output(keys.carriedBy(wire).name())] = true;
                }
            }
        }
    }

    /** Puts a stage in the first group, from {@code minDepth} on, that follows all its sources. */
    private void addTask(Stage stage, int minDepth, List<List<Task>> groups) {
        List<PlannedModule> members = stage.units().stream().map(this::planned).toList();
        int depth = stage.units().stream()
                .flatMap(unit -> unit.incoming().stream())
                .filter(wire -> !wire.isInLoop())
                .mapToInt(wire -> planned(wire.from()).depth + 1)
                .reduce(minDepth, Math::max);
        Task task = new Task(members.stream().map(member -> member.node).toArray(Node[]::new), stage.isLoop());
        for (PlannedModule member : members) {
            member.depth = depth;
            tasks.put(member.unit.path(), task);
            changes.add(member.wiring(stage.isLoop()));
            resume(member);
        }
        Task old = before.tasks().get(members.get(0).unit.path());
        task.nanosPerFrame = old == null ? 0 : old.nanosPerFrame;
        if (depth == groups.size()) {
            groups.add(new ArrayList<>());
        }
        groups.get(depth).add(task);
    }

    /** A module that nothing heard has stood still. It must not now play out the glides that it missed. */
    private void resume(PlannedModule planned) {
        PlannedModule old = before.modules().get(planned.unit.path());
        if (old != null && !old.runs) {
            changes.add(() -> {
                for (InputMixer mixer : planned.mixers) {
                    mixer.settle();
                }
            });
        }
    }

    private PlannedModule planned(Unit unit) {
        return Objects.requireNonNull(modules.get(unit.path()));
    }
}
