package isochron.engine.schedule;

import isochron.api.Input;
import isochron.engine.circuit.Circuit;
import isochron.engine.circuit.Stage;
import isochron.engine.circuit.Unit;
import isochron.engine.circuit.Wire;
import isochron.engine.patch.MidiBinding;
import isochron.engine.patch.PortRef;
import isochron.engine.schedule.PlanIndex.Ends;
import isochron.engine.schedule.PlanIndex.Gain;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Builds one plan from a circuit and the layout before it, keeping every node, knob and buffer that it can. It changes nothing
 * that is running: it lists those changes for the audio thread to make at the swap.
 */
final class Planner {
    private final Circuit circuit;
    private final PlanIndex before;
    private final Timing timing;
    private final HostInput host;
    private final boolean mendsBroken;

    private final Map<String, PlannedModule> placements = new HashMap<>();
    private final Map<String, Task> tasks = new HashMap<>();
    private final Map<Ends, Gain> gains = new HashMap<>();
    private final List<Runnable> changes = new ArrayList<>();
    private final List<ControllerBinding> controllers = new ArrayList<>();

    Planner(Circuit circuit, PlanIndex before, Timing timing, HostInput host, boolean mendsBroken) {
        this.circuit = circuit;
        this.before = before;
        this.timing = timing;
        this.host = host;
        this.mendsBroken = mendsBroken;
    }

    /** With {@code isSounding}, new cables fade in. */
    PlanIndex plan(Collection<Tap> taps, boolean isFresh, boolean isSounding) {
        List<Unit> units = circuit.units();
        units.forEach(unit -> placements.put(unit.path(), new PlannedModule(unit, node(unit))));
        units.forEach(unit -> connect(placement(unit), isSounding));
        List<Plan.Probe> probes = new ArrayList<>();
        taps.forEach(tap -> probe(tap).ifPresentOrElse(probes::add, () -> tap.resize(0)));
        markWhatIsHeard();
        List<ParallelGroup> levels = levels();
        List<Ramp> departing = before.gains().entrySet().stream()
                .filter(gain -> !gains.containsKey(gain.getKey()))
                .map(gain -> gain.getValue().ramp())
                .toList();
        Plan plan = new Plan(levels, probes, controllers, changes, departing, isFresh);
        return new PlanIndex(circuit, plan, placements, tasks, gains);
    }

    private Node node(Unit unit) {
        PlannedModule old = before.placements().get(unit.path());
        if (old == null) {
            return new Node(unit, timing, host, new ModuleFaults());
        }
        boolean serves = old.node.serves(unit);
        boolean broken = old.node.health.isBroken();
        if (serves && !(broken && mendsBroken)) {
            return old.node;
        }
        Node node = new Node(unit, timing, host, serves ? old.node.health.renewed() : new ModuleFaults());
        @Nullable
        Signal[] oldSignals = unit.spec().outputs().stream()
                .map(output -> old.output(output.name()))
                .map(number -> number < 0 ? null : old.node.signals[number])
                .toArray(Signal[]::new);
        boolean keepsState = !broken
                && old.node.entry.type() == node.entry.type()
                && !old.unit.module().bypassed();
        boolean sameSettings = old.node.setup.settings().equals(node.setup.settings());
        changes.add(() -> node.takeOver(old.node, oldSignals, keepsState, sameSettings));
        return node;
    }

    private void connect(PlannedModule placement, boolean isSounding) {
        Unit unit = placement.unit;
        PlannedModule old = before.placements().get(unit.path());
        Map<String, List<CableState>> links = new HashMap<>();
        for (Wire wire : unit.incoming()) {
            if (carries(wire)) {
                links.computeIfAbsent(wire.input().name(), name -> new ArrayList<>())
                        .add(link(wire, isSounding));
            }
        }
        for (int i = 0; i < placement.inlets.length; i++) {
            Input input = unit.spec().inputs().get(i);
            List<CableState> cables = links.getOrDefault(input.name(), List.of());
            KnobState knob = knob(unit, input, old);
            placement.knobs[i] = knob;
            placement.inlets[i] = old != null && old.node == placement.node && old.inlets[i].links.equals(cables)
                    ? old.inlets[i]
                    : new InputMixer(input, knob.ramp, cables, unit.voices(), timing.blockFrames());
            MidiBinding binding = unit.module().midi().get(input.name());
            if (binding != null) {
                controllers.add(new ControllerBinding(binding, input, knob));
            }
        }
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
        if (value
                != UnitSetup.rawKnob(old.unit.module(), old.unit.spec().inputs().get(number))) {
            changes.add(() -> knob.turnByEdit(value, host.now));
        }
        return knob;
    }

    private CableState link(Wire wire, boolean isSounding) {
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
        PlannedModule from = placement(wire.from());
        return new CableState(from.node.signals[from.output(wire.output().name())], ramp, wire.isInLoop());
    }

    private static Gain gainAt(float value) {
        return new Gain(new Ramp(value), value);
    }

    private Optional<Plan.Probe> probe(Tap tap) {
        Optional<PortRef> port = tap.isInput ? circuit.targetOf(tap.port) : circuit.sourceOf(tap.port);
        return port.map(ref -> {
            PlannedModule placement = Objects.requireNonNull(placements.get(ref.module()));
            placement.runs = true;
            if (tap.isInput) {
                InputMixer inlet = placement.inlets[placement.input(ref.port())];
                return new Plan.Probe(tap, inlet.rows, Math.max(1, inlet.width));
            }
            int output = placement.output(ref.port());
            placement.used[output] = true;
            float[][] rows = placement.node.signals[output].rows;
            return new Plan.Probe(tap, rows, rows.length);
        });
    }

    /** From the speakers and the taps, back up the cables. */
    private void markWhatIsHeard() {
        for (int i = circuit.stages().size() - 1; i >= 0; i--) {
            List<Unit> units = circuit.stages().get(i).units();
            if (units.stream().noneMatch(unit -> unit.spec().alwaysRuns() || placement(unit).runs)) {
                continue;
            }
            for (Unit unit : units) {
                placement(unit).runs = true;
                for (Wire wire : unit.incoming()) {
                    PlannedModule from = placement(wire.from());
                    from.runs = true;
                    from.used[from.output(wire.output().name())] = true;
                }
            }
        }
    }

    private List<ParallelGroup> levels() {
        List<List<Task>> levels = new ArrayList<>();
        for (Stage stage : circuit.stages()) {
            List<PlannedModule> members =
                    stage.units().stream().map(this::placement).toList();
            if (!members.get(0).runs) {
                continue;
            }
            int depth = stage.units().stream()
                    .flatMap(unit -> unit.incoming().stream())
                    .filter(wire -> !wire.isInLoop())
                    .mapToInt(wire -> placement(wire.from()).depth + 1)
                    .max()
                    .orElse(0);
            Task task = new Task(members.stream().map(member -> member.node).toArray(Node[]::new), stage.isLoop());
            for (PlannedModule member : members) {
                member.depth = depth;
                tasks.put(member.unit.path(), task);
                changes.add(() -> member.node.wire(member.inlets, member.used, stage.isLoop()));
                wake(member);
            }
            Task old = before.tasks().get(members.get(0).unit.path());
            task.nanosPerFrame = old == null ? 0 : old.nanosPerFrame;
            if (depth == levels.size()) {
                levels.add(new ArrayList<>());
            }
            levels.get(depth).add(task);
        }
        return levels.stream().map(ParallelGroup::new).toList();
    }

    /** A module that nothing heard has stood still. It must not now play out the glides that it missed. */
    private void wake(PlannedModule placement) {
        PlannedModule old = before.placements().get(placement.unit.path());
        if (old != null && !old.runs) {
            changes.add(() -> {
                for (InputMixer inlet : placement.inlets) {
                    inlet.settle();
                }
            });
        }
    }

    private PlannedModule placement(Unit unit) {
        return Objects.requireNonNull(placements.get(unit.path()));
    }
}
