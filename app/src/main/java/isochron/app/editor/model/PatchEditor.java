package isochron.app.editor.model;

import isochron.api.ModuleSpec;
import isochron.app.editor.layout.CardContent;
import isochron.engine.catalog.Catalog;
import isochron.engine.circuit.Circuit;
import isochron.engine.io.UserFolders;
import isochron.engine.patch.Patch;
import isochron.engine.patch.PortRef;
import isochron.engine.patch.Subpatch;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.ObjDoubleConsumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * What views see of the patch that is being edited: its {@link PatchState}, and the edits that are built on that, in groups.
 * Edits act on the level that is shown, which is the patch itself or a subpatch that has been entered, and name modules by
 * their ids there. Threads: one, which in a window is the JavaFX thread.
 */
public final class PatchEditor {
    private final PatchState state;
    private final SettingEdits settings;
    private final Drafts drafts;
    private final UserLibrary library;
    private final ModuleEdits modules;
    private final CableEdits cables;
    private final NoteEdits notes;
    private final SelectionEdits selected;
    private final ClipboardEdits clipboard;
    private final Subpatches subpatches;
    private final MidiLearn midi;
    private final PanelEdits panel;
    private final VoiceEdits voices;
    private final ChainEdits chains;
    private BiConsumer<PortRef, PortRef> wavetableExport = (output, knob) -> {};

    /** Starts on an empty patch. Presets and saved subpatches are kept in the user's folders. */
    public PatchEditor(Catalog catalog, UserFolders folders) {
        state = new PatchState(catalog);
        settings = new SettingEdits(state);
        drafts = new Drafts(state, settings);
        library = new UserLibrary(state, settings, folders.data());
        modules = new ModuleEdits(state, settings, drafts, library);
        cables = new CableEdits(state, modules);
        notes = new NoteEdits(state);
        selected = new SelectionEdits(state, settings);
        clipboard = new ClipboardEdits(state, settings, drafts);
        subpatches = new Subpatches(state, drafts);
        midi = new MidiLearn(state);
        panel = new PanelEdits(state, midi);
        voices = new VoiceEdits(state, modules);
        chains = new ChainEdits(state, modules, drafts);
    }

    /** Starts afresh on a patch. Modules without a place are given one, so {@link #patch} may differ from it. */
    public void open(Patch patch) {
        settings.forget();
        drafts.forget();
        midi.cancel();
        state.open(patch);
    }

    public SettingEdits settings() {
        return settings;
    }

    public ChainEdits chains() {
        return chains;
    }

    public Drafts drafts() {
        return drafts;
    }

    public UserLibrary library() {
        return library;
    }

    public ModuleEdits modules() {
        return modules;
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

    public ClipboardEdits clipboard() {
        return clipboard;
    }

    public Subpatches subpatches() {
        return subpatches;
    }

    public MidiLearn midi() {
        return midi;
    }

    public PanelEdits panel() {
        return panel;
    }

    public VoiceEdits voices() {
        return voices;
    }

    /** Whether the patch differs from an earlier one in its knobs alone. */
    public boolean isOnlyTurnedSince(Patch earlier) {
        return Change.between(earlier, patch()) == Change.KNOBS;
    }

    /** The whole patch. */
    public Patch patch() {
        return state.patch();
    }

    /** The patch made sense of. Turning a knob does not renew it, so read values from {@link #patch}. */
    public Circuit circuit() {
        return state.circuit();
    }

    public Catalog catalog() {
        return state.catalog();
    }

    /** Takes other module types, as when plugins have been reloaded. */
    public void setCatalog(Catalog catalog) {
        state.setCatalog(catalog);
    }

    public void addListener(Consumer<Change> listener) {
        state.addListener(listener);
    }

    /** Sets what is told, before each {@link Change#KNOBS}, the path and value of every knob that the sound must follow. */
    public void onKnobTurned(ObjDoubleConsumer<PortRef> listener) {
        state.onKnobTurned(listener);
    }

    /** Sets where the sentences go that tell the user what was done, or why it could not be. */
    public void onMessage(Consumer<String> receiver) {
        state.onMessage(receiver);
    }

    /** Sets what {@link #exportWavetable} hands the paths of an output and a knob to. */
    public void onWavetableWanted(BiConsumer<PortRef, PortRef> export) {
        wavetableExport = export;
    }

    /** Sweeps a knob of a module that is shown into a wavetable of one of its outputs. */
    public void exportWavetable(String id, String output, String knob) {
        wavetableExport.accept(path(new PortRef(id, output)), path(new PortRef(id, knob)));
    }

    public void say(String message) {
        state.say(message);
    }

    /** The modules, cables and notes that are shown. */
    public Patch shown() {
        return state.shown();
    }

    /** The ids of the subpatches that have been entered, from the outermost. */
    public List<String> levelIds() {
        return state.levelIds();
    }

    /** The path, in the whole patch, of a module that is shown. */
    public String path(String id) {
        return state.path(id);
    }

    public PortRef path(PortRef port) {
        return state.path(port);
    }

    /** The spec of a module that is shown, unless its type is not installed. */
    public Optional<ModuleSpec> spec(String id) {
        return state.spec(id);
    }

    /** What each card that is shown has on it, by id. */
    public Map<String, CardContent> cards() {
        return state.cards();
    }

    /** The same of some cards only. */
    public Map<String, CardContent> cards(Predicate<String> isWanted) {
        return state.cards(isWanted);
    }

    /** What the user calls a module that is shown. */
    public String title(String id) {
        return state.title(id);
    }

    public Selection selection() {
        return state.selection();
    }

    public void select(Selection selection) {
        state.select(selection);
    }

    /** The name of the step that {@link #undo} would take back, such as "Add Filter". */
    public Optional<String> undoName() {
        return state.undoName();
    }

    public Optional<String> redoName() {
        return state.redoName();
    }

    public void undo() {
        state.undo();
    }

    public void redo() {
        state.redo();
    }

    /** Makes all edits until {@link #endGesture} one step to undo. */
    public void beginGesture(String name) {
        state.beginGesture(name);
    }

    /** Ends a gesture, or a run of small edits to one thing. */
    public void endGesture() {
        state.endGesture();
    }

    /** Changes the level that is shown, as one step to undo. */
    public void edit(String name, UnaryOperator<Patch> change) {
        state.edit(name, null, change);
    }

    /** The same, but edits that follow one another with an equal {@code run} are one step. */
    public void edit(String name, @Nullable Object run, UnaryOperator<Patch> change) {
        state.edit(name, run, change);
    }

    /** What is shown, with the ports that it shows to the outside; at the top there are none. */
    public Subpatch level() {
        return state.level();
    }
}
