package isochron.app.editor.model;

import isochron.api.Input;
import isochron.api.ModuleSpec;
import isochron.api.Output;
import isochron.api.SignalKind;
import isochron.engine.circuit.Circuit;
import isochron.engine.patch.Cable;
import isochron.engine.patch.MidiBinding;
import isochron.engine.patch.Patch;
import isochron.engine.patch.PatchModule;
import isochron.engine.patch.PortRef;
import isochron.engine.patch.Position;
import isochron.engine.patch.Subpatch;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Edits that keep a chain of modules connected: inserting one into a cable, taking one out, and replacing one. */
public final class ChainEdits {
    private final PatchState state;
    private final ModuleEdits modules;
    private final Drafts drafts;

    ChainEdits(PatchState state, ModuleEdits modules, Drafts drafts) {
        this.state = state;
        this.modules = modules;
        this.drafts = drafts;
    }

    /** Whether a signal passes through such a module, as through a filter and not through an oscillator. */
    public static boolean isInsertable(ModuleSpec spec) {
        return !routes(spec).isEmpty();
    }

    /** Whether a module of the level has no cable yet, and could be inserted into one. */
    public boolean canInsert(String id) {
        return state.spec(id).filter(ChainEdits::isInsertable).isPresent()
                && state.shown().cables().stream().noneMatch(cable -> touches(cable, id));
    }

    /** Puts a module into a cable. The cable's gain stays on the half that reaches its input. */
    public void insert(String id, CableEnds ends) {
        Cable cable = ends.in(state.shown()).orElse(null);
        if (cable == null || !canInsert(id)) {
            return;
        }
        ModuleSpec.Bypass route = routes(state.spec(id).orElseThrow()).get(0);
        state.edit(
                "Insert",
                null,
                level -> level.disconnect(cable)
                        .connect(Cable.of(
                                cable.from(), new PortRef(id, route.from().name()), 1))
                        .connect(cable.withEnds(new PortRef(id, route.to().name()), cable.to())));
    }

    /** Adds a module and inserts it, as one step. */
    public void addAndInsert(Addable addable, Position corner, CableEnds ends) {
        state.beginGesture("Insert " + addable.name());
        insert(modules.add(addable, corner), ends);
        state.endGesture();
    }

    /** Deletes the selection, and connects what went into each module to what came out of it. Gains multiply. */
    public void deleteKeepingChain() {
        Selection gone = state.selection();
        state.editLevel("Delete", null, Selection.NONE, level -> {
            Patch patch = level.patch();
            for (String id : new TreeSet<>(gone.modules())) {
                patch = bridged(patch, id);
            }
            return PatchParts.without(level.withPatch(patch), gone);
        });
    }

    /** Puts another module in one's place, with the cables, knobs and controllers that fit it. Says what did not. */
    public void replace(String id, Addable addable) {
        PatchModule old = state.shown().module(id).orElse(null);
        if (old == null) {
            return;
        }
        Optional<ModuleSpec> before = state.spec(id);
        PatchModule fresh = addable.module().withId(id).movedTo(old.at());
        ModuleSpec after =
                Circuit.of(Patch.EMPTY.add(fresh), state.catalog()).spec(id).orElse(addable.spec());
        Map<String, Double> knobs = new HashMap<>(fresh.inputs());
        old.inputs()
                .forEach((name, value) -> after.input(name)
                        .filter(input -> fits(value, before.flatMap(spec -> spec.input(name)), input))
                        .ifPresent(input -> knobs.put(name, value)));
        Map<String, MidiBinding> bindings = new HashMap<>(old.midi());
        bindings.keySet().removeIf(name -> after.input(name).isEmpty());
        PatchModule replacement = fresh.withInputs(knobs).withMidi(bindings);

        UnaryOperator<PortRef> output =
                port -> port.module().equals(id) ? new PortRef(id, outputFor(port.port(), before, after)) : port;
        Predicate<PortRef> lacksInput =
                port -> port.module().equals(id) && after.input(port.port()).isEmpty();
        Predicate<PortRef> lacksOutput =
                port -> port.module().equals(id) && after.output(port.port()).isEmpty();
        List<String> lost = state.shown().cables().stream()
                .flatMap(cable -> Stream.concat(
                        Stream.of(cable.to()).filter(lacksInput),
                        Stream.of(output.apply(cable.from())).filter(lacksOutput)))
                .map(PortRef::port)
                .distinct()
                .toList();
        Patch changed = SubpatchLevels.update(state.patch(), state.levelIds(), level -> {
            Subpatch moved = SubpatchLevels.rerouted(level, port -> port, output);
            Patch patch = Grouping.withoutDuplicates(moved.patch().update(id, module -> replacement));
            return SubpatchLevels.without(moved.withPatch(patch), lacksInput, lacksOutput);
        });
        drafts.forget(id);
        state.commitIfSavable(
                "Replace with " + addable.name(),
                PatchParts.needing(changed, addable.plugins()),
                Selection.ofModule(id));
        if (!lost.isEmpty()) {
            state.say(addable.name() + " has no " + String.join(" or ", lost) + ", so the cables there were removed.");
        }
    }

    /** A value in Hz or seconds means the same anywhere. A plain number is kept only within the new knob's travel. */
    private static boolean fits(double value, Optional<Input> was, Input input) {
        if (was.isPresent() && !was.get().unit().equals(input.unit())) {
            return false;
        }
        return input.unit().isEmpty()
                ? value >= input.min() && value <= input.max()
                : value >= input.lowerLimit() && value <= input.upperLimit();
    }

    /** The output of the same name; for an audio output that has none, the new module's main one. */
    private static String outputFor(String name, Optional<ModuleSpec> before, ModuleSpec after) {
        boolean wasAudio = before.flatMap(spec -> spec.output(name))
                .filter(port -> port.kind() == SignalKind.AUDIO)
                .isPresent();
        return after.output(name)
                .or(() -> after.outputs().stream()
                        .filter(port -> wasAudio && port.kind() == SignalKind.AUDIO)
                        .findFirst())
                .map(Output::name)
                .orElse(name);
    }

    private Patch bridged(Patch level, String id) {
        List<Cable> cables = new ArrayList<>(level.cables());
        cables.removeIf(cable -> touches(cable, id));
        for (ModuleSpec.Bypass route : state.spec(id).map(ChainEdits::routes).orElse(List.of())) {
            List<Cable> feeds = cablesInto(level, new PortRef(id, route.from().name()));
            for (Cable out : level.cables()) {
                if (out.from().equals(new PortRef(id, route.to().name()))
                        && !out.to().module().equals(id)) {
                    feeds.forEach(
                            in -> cables.add(out.withEnds(in.from(), out.to()).withGain(in.gain() * out.gain())));
                }
            }
        }
        return Grouping.withoutDuplicates(level.withCables(cables));
    }

    private static List<Cable> cablesInto(Patch level, PortRef input) {
        return level.cables().stream()
                .filter(cable ->
                        cable.to().equals(input) && !cable.from().module().equals(input.module()))
                .toList();
    }

    /** The ways that a signal takes through a module: those of its bypass, or else from {@code in} to its first output. */
    private static List<ModuleSpec.Bypass> routes(ModuleSpec spec) {
        return spec.bypasses().isEmpty() && !spec.outputs().isEmpty()
                ? spec
                        .input("in")
                        .map(in -> new ModuleSpec.Bypass(in, spec.outputs().get(0)))
                        .stream()
                        .toList()
                : spec.bypasses();
    }

    private static boolean touches(Cable cable, String id) {
        return cable.from().module().equals(id) || cable.to().module().equals(id);
    }
}
