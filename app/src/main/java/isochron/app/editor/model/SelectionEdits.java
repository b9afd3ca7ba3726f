package isochron.app.editor.model;

import isochron.api.Input;
import isochron.api.ModuleSpec;
import isochron.api.Output;
import isochron.api.Setting;
import isochron.api.Settings;
import isochron.app.editor.display.Probe;
import isochron.app.editor.layout.Box;
import isochron.app.editor.layout.CardContent;
import isochron.app.editor.layout.NoteShape;
import isochron.app.editor.layout.Tidy;
import isochron.engine.patch.Note;
import isochron.engine.patch.Patch;
import isochron.engine.patch.PatchModule;
import isochron.engine.patch.PortRef;
import isochron.engine.patch.Subpatch;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What can be done to all that is selected. With nothing selected, each does nothing, but for {@link #tidy}. */
public final class SelectionEdits {
    /** Chance would put the instrument out of tune, or make it suddenly loud or silent. */
    private static final Set<String> NEVER_RANDOM = Set.of("freq", "pitch", "volume", "level", "run");

    private final PatchEditor editor;

    SelectionEdits(PatchEditor editor) {
        this.editor = editor;
    }

    public void selectAll() {
        editor.select(Selection.ofAll(editor.shown()));
    }

    /** The port that the selection stands for, by its path in the whole patch: the one picked, a cable's source, or a module's main output. */
    public Optional<Probe> probe() {
        Selection selection = editor.selection();
        return Optional.ofNullable(selection.port())
                .or(() -> selection.onlyCable().map(link -> Probe.output(link.from())))
                .or(() -> selection
                        .onlyModule()
                        .flatMap(id -> editor.spec(id)
                                .flatMap(spec -> spec.output(Output.OUT.name())
                                        .or(() -> spec.outputs().stream().findFirst()))
                                .map(output -> Probe.output(new PortRef(id, output.name())))))
                .map(probe -> new Probe(editor.path(probe.port()), probe.isInput()));
    }

    public void delete() {
        Selection gone = editor.selection();
        editor.editLevel("Delete", null, Selection.NONE, level -> without(level, gone));
    }

    /** Moves cards and notes. Moves of one selection are one step until {@link PatchEditor#endGesture}. */
    public void move(double dx, double dy) {
        Selection selection = editor.selection();
        editor.edit("Move", selection, level -> moved(level, selection, dx, dy));
    }

    /** Whether there are selected modules and all are bypassed. */
    public boolean isBypassed() {
        return !editor.selection().modules().isEmpty() && modules().allMatch(PatchModule::bypassed);
    }

    public void toggleBypass() {
        boolean bypass = !isBypassed();
        updateEach(bypass ? "Bypass" : "Stop bypassing", module -> module.withBypassed(bypass));
    }

    /** Puts knobs and settings back to how they start. Texts stay, as they are the user's own work. */
    public void reset() {
        editor.settings()
                .reshape(
                        "Reset",
                        null,
                        editor.selection().modules(),
                        module -> editor.spec(module.id())
                                .map(spec -> {
                                    Settings settings = module.settings();
                                    for (Setting<?> setting : spec.settings()) {
                                        settings = setting instanceof Setting.Text
                                                ? settings
                                                : settings.without(setting.name());
                                    }
                                    return module.withInputs(Map.of()).withSettings(settings);
                                })
                                .orElse(module));
    }

    /** Turns knobs to anywhere in their travel, but for those of tuning and loudness. */
    public void randomize() {
        randomize(new Random());
    }

    void randomize(Random chance) {
        updateEach("Randomize", module -> {
            PatchModule turned = module;
            for (Input input : editor.spec(module.id()).map(ModuleSpec::inputs).orElse(List.of())) {
                if (input.hasKnob() && !NEVER_RANDOM.contains(input.name())) {
                    turned = turned.withInput(input.name(), Numbers.atPosition(input, chance.nextDouble()));
                }
            }
            return turned;
        });
    }

    /** Lays out the selected modules, or the whole level if fewer than two are selected. */
    public void tidy() {
        Set<String> ids = editor.selection().modules();
        Map<String, CardContent> cards = editor.cards();
        boolean whole = ids.size() < 2 || ids.size() == cards.size();
        editor.edit("Tidy", level -> whole ? Tidy.level(level, cards) : Tidy.some(level, cards, ids));
    }

    /** The room that each card and note of the level takes. */
    List<Box> taken() {
        return boxes(editor.shown(), editor.cards());
    }

    static List<Box> boxes(Patch level, Map<String, CardContent> cards) {
        return Stream.concat(
                        cards.values().stream().map(CardContent::box),
                        level.notes().stream().map(NoteShape::of))
                .toList();
    }

    static Patch moved(Patch level, Selection selection, double dx, double dy) {
        List<Note> notes = new ArrayList<>(level.notes());
        selection
                .notes()
                .forEach(i ->
                        notes.set(i, notes.get(i).movedTo(notes.get(i).at().plus(dx, dy))));
        return level.withNotes(notes)
                .withModules(level.modules().stream()
                        .map(module -> selection.modules().contains(module.id())
                                ? module.movedTo(CardContent.corner(module).plus(dx, dy))
                                : module)
                        .toList());
    }

    /** The selected modules and notes, with the cables between those modules. */
    static Patch part(Patch level, Selection selection) {
        Set<String> ids = selection.modules();
        return Patch.EMPTY
                .withModules(level.modules().stream()
                        .filter(module -> ids.contains(module.id()))
                        .toList())
                .withCables(level.cables().stream()
                        .filter(cable -> ids.contains(cable.from().module())
                                && ids.contains(cable.to().module()))
                        .toList())
                .withNotes(selection.notes().stream()
                        .sorted()
                        .map(level.notes()::get)
                        .toList());
    }

    static Subpatch without(Subpatch level, Selection gone) {
        Patch patch = level.patch();
        Patch rest = patch.withModules(patch.modules().stream()
                        .filter(module -> !gone.modules().contains(module.id()))
                        .toList())
                .withCables(patch.cables().stream()
                        .filter(cable -> !gone.cables().contains(CableEnds.of(cable)))
                        .toList())
                .withNotes(IntStream.range(0, patch.notes().size())
                        .filter(index -> !gone.notes().contains(index))
                        .mapToObj(patch.notes()::get)
                        .toList());
        Predicate<PortRef> isGone = port -> gone.modules().contains(port.module());
        return SubpatchLevels.without(level.withPatch(rest), isGone, isGone);
    }

    private Stream<PatchModule> modules() {
        return editor.shown().modules().stream()
                .filter(module -> editor.selection().modules().contains(module.id()));
    }

    private void updateEach(String name, UnaryOperator<PatchModule> change) {
        Set<String> ids = editor.selection().modules();
        editor.edit(
                name,
                level -> level.withModules(level.modules().stream()
                        .map(module -> ids.contains(module.id()) ? change.apply(module) : module)
                        .toList()));
    }
}
