package isochron.app.editor.model;

import isochron.api.ModuleSpec;
import isochron.app.editor.layout.CardContent;
import isochron.app.editor.layout.Tidy;
import isochron.app.editor.model.History.State;
import isochron.engine.catalog.Catalog;
import isochron.engine.circuit.Circuit;
import isochron.engine.file.PatchFile;
import isochron.engine.io.BadInputException;
import isochron.engine.io.UserFolders;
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
 * The patch that is being edited. Edits act on the level that is shown, which is the patch itself or a subpatch that has
 * been entered, and name modules by their ids there. Threads: one, which in a window is the JavaFX thread.
 */
public final class PatchEditor {
    private record Gesture(String name) {}

    private final History history = new History();
    private final List<Consumer<Change>> listeners = new CopyOnWriteArrayList<>();
    private final ModuleEdits modules = new ModuleEdits(this);
    private final SettingEdits settings = new SettingEdits(this);
    private final CableEdits cables = new CableEdits(this);
    private final NoteEdits notes = new NoteEdits(this);
    private final SelectionEdits selected = new SelectionEdits(this);
    private final ClipboardEdits clips = new ClipboardEdits(this);
    private final Subpatches subpatches = new Subpatches(this);
    private final MidiLearn midi = new MidiLearn(this);
    private final Drafts drafts = new Drafts(this);
    private final UserLibrary library;
    private Consumer<String> messages = message -> {};
    private State state = new State(Patch.EMPTY, List.of(), Selection.NONE);
    private Subpatch level = new Subpatch(Patch.EMPTY, List.of(), List.of());
    private Circuit circuit;
    private @Nullable Gesture gesture;

    /** Starts on an empty patch. Presets and saved subpatches are kept in the user's folders. */
    public PatchEditor(Catalog catalog, UserFolders folders) {
        circuit = Circuit.of(Patch.EMPTY, catalog);
        library = new UserLibrary(this, folders.data());
    }

    /** Starts afresh on a patch. Modules without a place are given one, so {@link #patch} may differ from it. */
    public void open(Patch patch) {
        history.clear();
        gesture = null;
        settings.forget();
        drafts.forget();
        midi.cancel();
        show(new State(Tidy.missing(patch, catalog()), List.of(), Selection.NONE));
        tell(Change.OPENED);
    }

    /** The whole patch. */
    public Patch patch() {
        return state.patch();
    }

    public Circuit circuit() {
        return circuit;
    }

    public Catalog catalog() {
        return circuit.catalog();
    }

    /** Takes other module types, as when plugins have been reloaded. */
    public void setCatalog(Catalog catalog) {
        circuit = Circuit.of(patch(), catalog);
        tell(Change.SOUND);
    }

    public void addListener(Consumer<Change> listener) {
        listeners.add(listener);
    }

    /** Sets where the sentences go that tell the user what was done, or why it could not be. */
    public void onMessage(Consumer<String> receiver) {
        messages = receiver;
    }

    public void say(String message) {
        messages.accept(message);
    }

    /** The modules, cables and notes that are shown. */
    public Patch shown() {
        return level.patch();
    }

    /** What is shown, with the ports that it shows to the outside; at the top there are none. */
    public Subpatch level() {
        return level;
    }

    /** The ids of the subpatches that have been entered, from the outermost. */
    public List<String> trail() {
        return state.trail();
    }

    /** The path, in the whole patch, of a module that is shown. */
    public String path(String id) {
        return trail().isEmpty() ? id : String.join(Subpatch.SEPARATOR, trail()) + Subpatch.SEPARATOR + id;
    }

    public PortRef path(PortRef port) {
        return new PortRef(path(port.module()), port.port());
    }

    /** The spec of a module that is shown, unless its type is not installed. */
    public Optional<ModuleSpec> spec(String id) {
        return shown().module(id).flatMap(module -> CardContent.specOf(module, path(""), circuit));
    }

    /** What each card that is shown has on it, by id. */
    public Map<String, CardContent> cards() {
        return cards(id -> true);
    }

    /** The same of some cards only. */
    public Map<String, CardContent> cards(Predicate<String> isWanted) {
        List<PatchModule> wanted = shown().modules().stream()
                .filter(module -> isWanted.test(module.id()))
                .toList();
        return CardContent.of(level.withPatch(shown().withModules(wanted)), path(""), circuit);
    }

    /** What the user calls a module that is shown. */
    public String title(String id) {
        return shown().module(id)
                .map(module -> new CardContent(module, spec(id).orElse(null), Set.of(), Set.of()).title())
                .orElse(id);
    }

    public Selection selection() {
        return state.selection();
    }

    public void select(Selection selection) {
        Selection wanted = selection.within(shown());
        if (!wanted.equals(selection())) {
            history.closeRun();
            state = new State(patch(), trail(), wanted);
            tell(Change.SELECTION);
        }
    }

    /** The name of the step that {@link #undo} would take back, such as "Add Filter". */
    public Optional<String> undoName() {
        return history.undoName();
    }

    public Optional<String> redoName() {
        return history.redoName();
    }

    public void undo() {
        history.undo().ifPresent(this::moveTo);
    }

    public void redo() {
        history.redo().ifPresent(this::moveTo);
    }

    /** Makes all edits until {@link #endGesture} one step to undo. */
    public void beginGesture(String name) {
        history.closeRun();
        gesture = new Gesture(name);
    }

    /** Ends a gesture, or a run of small edits to one thing. */
    public void endGesture() {
        history.closeRun();
        gesture = null;
    }

    /** Changes the level that is shown, as one step to undo. */
    public void edit(String name, UnaryOperator<Patch> change) {
        edit(name, null, change);
    }

    /** As {@link #edit(String, UnaryOperator)}, but edits that follow one another with an equal {@code run} are one step. */
    public void edit(String name, @Nullable Object run, UnaryOperator<Patch> change) {
        editLevel(name, run, selection(), old -> old.withPatch(change.apply(old.patch())));
    }

    public ModuleEdits modules() {
        return modules;
    }

    public SettingEdits settings() {
        return settings;
    }

    public CableEdits cables() {
        return cables;
    }

    public NoteEdits notes() {
        return notes;
    }

    public SelectionEdits selected() {
        return selected;
    }

    public ClipboardEdits clips() {
        return clips;
    }

    public Subpatches subpatches() {
        return subpatches;
    }

    public MidiLearn midi() {
        return midi;
    }

    public Drafts drafts() {
        return drafts;
    }

    public UserLibrary library() {
        return library;
    }

    void editLevel(String name, @Nullable Object run, Selection after, UnaryOperator<Subpatch> change) {
        commit(name, run, SubpatchLevels.update(patch(), trail(), change), after);
    }

    void commit(String name, @Nullable Object run, Patch changed, Selection after) {
        if (changed.equals(patch())) {
            select(after);
            return;
        }
        State next = new State(changed, trail(), after);
        history.record(gesture == null ? name : gesture.name(), gesture == null ? run : gesture, state, next);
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

    void goTo(List<String> trail, Selection selection) {
        history.closeRun();
        show(new State(patch(), List.copyOf(trail), selection));
        tell(Change.LEVEL);
    }

    void tell(Change change) {
        listeners.forEach(listener -> listener.accept(change));
    }

    private void moveTo(State next) {
        State before = state;
        show(next);
        if (!before.trail().equals(trail())) {
            tell(Change.LEVEL);
        }
        tell(Change.between(before.patch(), patch()));
    }

    private void show(State next) {
        level = SubpatchLevels.at(next.patch(), next.trail()).orElseThrow();
        state = new State(next.patch(), next.trail(), next.selection().within(level.patch()));
        if (!circuit.patch().equals(next.patch())) {
            circuit = Circuit.of(next.patch(), catalog());
        }
    }
}
