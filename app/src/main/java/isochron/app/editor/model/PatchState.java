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
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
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
    private final List<Consumer<Change>> listeners = new CopyOnWriteArrayList<>();
    private Consumer<String> messages = message -> {};
    private State current = new State(Patch.EMPTY, List.of(), Selection.NONE);
    private Subpatch level = new Subpatch(Patch.EMPTY, List.of(), List.of());
    private Circuit circuit;
    private @Nullable Gesture gesture;

    PatchState(Catalog catalog) {
        circuit = Circuit.of(Patch.EMPTY, catalog);
    }

    void open(Patch patch) {
        history.clear();
        gesture = null;
        show(new State(Tidy.missing(patch, catalog()), List.of(), Selection.NONE));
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
        history.redo().ifPresent(this::moveTo);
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
        history.record(gesture == null ? name : gesture.name(), gesture == null ? run : gesture, current, next);
        moveTo(next);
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

    private void moveTo(State next) {
        State before = current;
        show(next);
        if (!before.levelIds().equals(levelIds())) {
            fire(Change.LEVEL);
        }
        fire(Change.between(before.patch(), patch()));
    }

    private void show(State next) {
        level = SubpatchLevels.at(next.patch(), next.levelIds()).orElseThrow();
        current = new State(next.patch(), next.levelIds(), next.selection().within(level.patch()));
        if (!circuit.patch().equals(next.patch())) {
            circuit = Circuit.of(next.patch(), catalog());
        }
    }
}
