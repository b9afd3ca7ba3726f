package isochron.app.editor.model;

import isochron.api.Input;
import isochron.api.ModuleSpec;
import isochron.api.Output;
import isochron.app.editor.layout.Box;
import isochron.app.editor.layout.CardContent;
import isochron.app.editor.layout.Tidy;
import isochron.app.editor.model.History.State;
import isochron.engine.catalog.Catalog;
import isochron.engine.circuit.Circuit;
import isochron.engine.circuit.Problem;
import isochron.engine.file.PatchFile;
import isochron.engine.io.BadInputException;
import isochron.engine.patch.Patch;
import isochron.engine.patch.PatchModule;
import isochron.engine.patch.PortRef;
import isochron.engine.patch.Subpatch;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.ObjDoubleConsumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The patch that is being edited, with the level that is shown, the selection and the undo history. Every edit ends in
 * {@link #commit}. It knows no particular edit: those are built on it, and {@link PatchEditor} documents what views may call.
 */
final class PatchState {
    private static final String CONTROLLER_STEP = "Move controller";

    private record Gesture(String name) {}

    private final History history = new History();
    private final PanelTracker panel = new PanelTracker();
    private final List<Consumer<Change>> listeners = new CopyOnWriteArrayList<>();
    private Consumer<String> messages = message -> {};
    private State current = new State(Patch.EMPTY, List.of(), Selection.NONE);
    private Subpatch level = new Subpatch(Patch.EMPTY, List.of(), List.of());
    private ObjDoubleConsumer<PortRef> knobListener = (knob, value) -> {};

    /** Of the patch as it is, but for knobs that have been turned since. */
    private Circuit circuit;

    private @Nullable Gesture gesture;

    PatchState(Catalog catalog) {
        circuit = Circuit.of(Patch.EMPTY, catalog);
    }

    void open(Patch patch) {
        history.clear();
        gesture = null;
        circuit = panel.opened(Circuit.of(Tidy.missing(patch, catalog()), catalog()));
        show(new State(circuit.patch(), List.of(), Selection.NONE));
        fire(Change.OPENED);
    }

    Patch patch() {
        return current.patch();
    }

    Circuit circuit() {
        return circuit;
    }

    Catalog catalog() {
        return circuit.catalog();
    }

    void setCatalog(Catalog catalog) {
        circuit = Circuit.of(patch(), catalog);
        fire(Change.SOUND);
    }

    void addListener(Consumer<Change> listener) {
        listeners.add(listener);
    }

    void onKnobTurned(ObjDoubleConsumer<PortRef> listener) {
        knobListener = listener;
    }

    void onMessage(Consumer<String> receiver) {
        messages = receiver;
    }

    void say(String message) {
        messages.accept(message);
    }

    Patch shown() {
        return level.patch();
    }

    Subpatch level() {
        return level;
    }

    List<String> levelIds() {
        return current.levelIds();
    }

    String path(String id) {
        return levelIds().isEmpty() ? id : String.join(Subpatch.SEPARATOR, levelIds()) + Subpatch.SEPARATOR + id;
    }

    PortRef path(PortRef port) {
        return new PortRef(path(port.module()), port.port());
    }

    Optional<ModuleSpec> spec(String id) {
        return shown().module(id).flatMap(module -> CardContent.specOf(module, path(""), circuit));
    }

    Map<String, CardContent> cards() {
        return cards(id -> true);
    }

    Map<String, CardContent> cards(Predicate<String> isWanted) {
        List<PatchModule> wanted = shown().modules().stream()
                .filter(module -> isWanted.test(module.id()))
                .toList();
        return CardContent.of(level.withPatch(shown().withModules(wanted)), path(""), circuit);
    }

    String title(String id) {
        return shown().module(id)
                .map(module -> new CardContent(module, spec(id).orElse(null), Set.of(), Set.of()).title())
                .orElse(id);
    }

    Optional<Input> input(PortRef port) {
        return spec(port.module()).flatMap(spec -> spec.input(port.port()));
    }

    Optional<Output> output(PortRef port) {
        return spec(port.module()).flatMap(spec -> spec.output(port.port()));
    }

    /** The space that each card and note of the level takes. */
    List<Box> occupied() {
        return PatchParts.boxes(shown(), cards());
    }

    Selection selection() {
        return current.selection();
    }

    void select(Selection selection) {
        Selection wanted = selection.within(shown());
        if (!wanted.equals(selection())) {
            history.closeRun();
            current = new State(patch(), levelIds(), wanted);
            fire(Change.SELECTION);
        }
    }

    Optional<String> undoName() {
        return history.undoName();
    }

    Optional<String> redoName() {
        return history.redoName();
    }

    void undo() {
        history.undo().ifPresent(this::moveTo);
    }

    void redo() {
        history.redo(patch(), this::withControllerMoves).ifPresent(this::moveTo);
    }

    void beginGesture(String name) {
        history.closeRun();
        gesture = new Gesture(name);
    }

    void endGesture() {
        history.closeRun();
        gesture = null;
    }

    void edit(String name, @Nullable Object run, UnaryOperator<Patch> change) {
        editLevel(name, run, selection(), old -> old.withPatch(change.apply(old.patch())));
    }

    /** Changes a module of the level that is shown, if it is still there. */
    void editModule(String name, @Nullable Object run, String id, UnaryOperator<PatchModule> change) {
        if (shown().module(id).isPresent()) {
            edit(name, run, level -> level.update(id, change));
        }
    }

    void editLevel(String name, @Nullable Object run, Selection after, UnaryOperator<Subpatch> change) {
        commit(name, run, SubpatchLevels.update(patch(), levelIds(), change), after);
    }

    void commit(String name, @Nullable Object run, Patch changed, Selection after) {
        if (changed.equals(patch())) {
            select(after);
            return;
        }
        State next = new State(changed, levelIds(), after);
        if (Change.between(patch(), changed) == Change.SOUND) {
            circuit = panel.edited(circuit, Circuit.of(changed, catalog()));
            next = next.with(circuit.patch());
        }
        history.record(stepName(name), stepRun(run), current, next);
        moveTo(next);
    }

    /** Turns a knob of the level that is shown. */
    void turn(String name, Object run, PortRef knob, double value) {
        turn(name, run, Map.of(path(knob), value));
    }

    /** Turns knobs, by path. It comes on every frame of a drag, so it never looks at the whole patch. */
    void turn(String name, @Nullable Object run, Map<PortRef, Double> values) {
        Patch turned = patch();
        for (Map.Entry<PortRef, Double> value : values.entrySet()) {
            PortRef knob = value.getKey();
            if (SubpatchLevels.module(turned, knob.module()).isPresent()) {
                turned = SubpatchLevels.updateModule(
                        turned, knob.module(), module -> module.withInput(knob.port(), value.getValue()));
            }
        }
        if (!turned.equals(patch())) {
            State next = current.with(turned);
            history.record(stepName(name), stepRun(run), current, next);
            showKnobs(next, values.keySet(), knobListener);
        }
    }

    /** Takes the values, by path, to which controllers have turned knobs in the sound. The sound is not told them again. */
    void followControllers(Map<PortRef, Double> moves) {
        Patch turned = patch();
        for (Map.Entry<PortRef, Double> move : moves.entrySet()) {
            turned = turned.withKnob(move.getKey(), move.getValue());
        }
        if (!turned.equals(patch())) {
            State next = current.with(turned);
            history.recordKeepingRedo(stepName(CONTROLLER_STEP), stepRun(CONTROLLER_STEP), current, next);
            showKnobs(next, moves.keySet(), (knob, value) -> {});
        }
    }

    /** As {@link #commit}, for an edit that may take the patch beyond what its file can hold. */
    void commitIfSavable(String name, Patch changed, Selection after) {
        try {
            PatchFile.parse(PatchFile.toText(changed), name);
        } catch (BadInputException tooLarge) {
            say("That was not done, as it could not be saved: " + tooLarge.reason());
            return;
        }
        commit(name, null, changed, after);
    }

    void goTo(List<String> levelIds, Selection selection) {
        history.closeRun();
        show(new State(patch(), List.copyOf(levelIds), selection));
        fire(Change.LEVEL);
    }

    void fire(Change change) {
        listeners.forEach(listener -> listener.accept(change));
    }

    private String stepName(String name) {
        return gesture == null ? name : gesture.name();
    }

    private @Nullable Object stepRun(@Nullable Object run) {
        return gesture == null ? run : gesture;
    }

    /** The patch after a step that is redone, with the knobs where controllers have put them unless the step turns them. */
    private Patch withControllerMoves(Patch before, Patch after) {
        Circuit redone = Circuit.of(after, catalog());
        Patch result = after;
        for (PortRef knob : TurnedKnobs.between(before, patch())) {
            OptionalDouble value = patch().knob(knob);
            if (value.isPresent()
                    && redone.targetOf(knob).isPresent()
                    && after.knob(knob).equals(before.knob(knob))) {
                result = result.withKnob(knob, value.getAsDouble());
            }
        }
        return result;
    }

    private void moveTo(State next) {
        Change change = Change.between(patch(), next.patch());
        boolean changesLevel = !next.levelIds().equals(levelIds());
        if (change == Change.KNOBS && !changesLevel) {
            showKnobs(next, TurnedKnobs.between(patch(), next.patch()), knobListener);
            return;
        }
        show(next);
        if (changesLevel) {
            fire(Change.LEVEL);
        }
        fire(change == Change.KNOBS ? Change.SOUND : change);
    }

    private void show(State next) {
        setCurrent(next);
        if (!circuit.patch().equals(patch())) {
            circuit = Circuit.of(patch(), catalog());
        }
    }

    private void showKnobs(State next, Collection<PortRef> turned, ObjDoubleConsumer<PortRef> listener) {
        setCurrent(next);
        if (turned.stream().anyMatch(this::changesCircuit)) {
            circuit = Circuit.of(patch(), catalog());
        }
        for (PortRef knob : turned) {
            circuit.targetOf(knob).ifPresent(target -> listener.accept(target, heardValue(target)));
        }
        fire(Change.KNOBS);
    }

    private void setCurrent(State next) {
        level = SubpatchLevels.at(next.patch(), next.levelIds()).orElseThrow();
        current = new State(next.patch(), next.levelIds(), next.selection().within(level.patch()));
    }

    /** Whether a knob's value shows in the circuit: as a problem, or as where a knob on a subpatch's card starts. */
    private boolean changesCircuit(PortRef knob) {
        Input input = inputAt(knob).orElse(null);
        if (input == null) {
            return true;
        }
        double value = patch().knob(knob).orElse(input.initial());
        Problem.Place place = new Problem.AtInput(knob.module(), knob.port());
        int separator = knob.module().lastIndexOf(Subpatch.SEPARATOR);
        String subpatch = knob.module().substring(0, Math.max(0, separator));
        boolean isOnCard = separator >= path("").length()
                && circuit.spec(subpatch).stream()
                        .flatMap(spec -> spec.inputs().stream())
                        .anyMatch(shown -> circuit.targetOf(new PortRef(subpatch, shown.name()))
                                .equals(circuit.targetOf(knob)));
        return isOnCard
                || !(value >= input.lowerLimit() && value <= input.upperLimit())
                || circuit.problems().stream()
                        .anyMatch(problem -> problem.place().equals(place));
    }

    private double heardValue(PortRef target) {
        double initial = inputAt(target).orElseThrow().initial();
        double value = patch().knob(target).orElse(initial);
        return Float.isFinite((float) value) ? value : initial;
    }

    Optional<Input> inputAt(PortRef byPath) {
        return circuit.spec(byPath.module()).flatMap(spec -> spec.input(byPath.port()));
    }
}
