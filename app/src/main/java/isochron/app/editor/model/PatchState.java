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
    private record Gesture(String name) {}

    private final History history = new History();
    private final PanelTracker panel = new PanelTracker();
    private final List<Consumer<Change>> listeners = new CopyOnWriteArrayList<>();
    private Consumer<String> messages = message -> {};
    private State current = new State(Patch.EMPTY, List.of(), Selection.NONE);
    private Subpatch level = new Subpatch(Patch.EMPTY, List.of(), List.of());
    private KnobSender sender = KnobSender.NONE;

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
        show(new State(Tidy.apart(circuit), List.of(), Selection.NONE));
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
        sender = new KnobSender(listener);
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
        history.undo(patch(), this::withKnobsKept).ifPresent(this::moveTo);
    }

    void redo() {
        history.redo(patch(), this::withKnobsKept).ifPresent(this::moveTo);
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

    /** As {@link #commit}, for a patch that differs only in some knobs, by path. It never looks at the whole patch. */
    void commitKnobs(String name, @Nullable Object run, Patch turned, Collection<PortRef> knobs) {
        State next = current.with(turned);
        history.record(stepName(name), stepRun(run), current, next);
        showKnobs(next, knobs, sender);
    }

    /** The same for knobs that the sound has already turned. It is not told again, and what could be redone still can. */
    void commitHeardKnobs(@Nullable String name, Patch turned, Collection<PortRef> knobs) {
        State next = current.with(turned);
        if (name != null) {
            history.recordKeepingRedo(stepName(name), stepRun(name), current, next);
        }
        showKnobs(next, knobs, KnobSender.NONE);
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

    private Patch withKnobsKept(Patch from, Patch to) {
        return TurnedKnobs.keptThrough(from, Circuit.of(to, catalog()), patch());
    }

    private void moveTo(State next) {
        Change change = Change.between(patch(), next.patch());
        boolean changesLevel = !next.levelIds().equals(levelIds());
        if (change == Change.KNOBS && !changesLevel) {
            showKnobs(next, TurnedKnobs.between(patch(), next.patch()), sender);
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

    private void showKnobs(State next, Collection<PortRef> turned, KnobSender to) {
        setCurrent(next);
        if (turned.stream().anyMatch(knob -> TurnedKnobs.showsIn(circuit, patch(), path(""), knob))) {
            circuit = Circuit.of(patch(), catalog());
        }
        turned.forEach(knob -> to.send(circuit, patch(), knob));
        fire(Change.KNOBS);
    }

    private void setCurrent(State next) {
        level = SubpatchLevels.at(next.patch(), next.levelIds()).orElseThrow();
        current = new State(next.patch(), next.levelIds(), next.selection().within(level.patch()));
    }
}
