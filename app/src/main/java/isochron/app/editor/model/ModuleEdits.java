package isochron.app.editor.model;

import isochron.api.Conversion;
import isochron.api.Input;
import isochron.api.ModuleSpec;
import isochron.app.editor.display.ModuleHandle;
import isochron.app.editor.layout.Box;
import isochron.app.editor.layout.CardContent;
import isochron.app.editor.layout.Grid;
import isochron.engine.patch.Patch;
import isochron.engine.patch.PatchModule;
import isochron.engine.patch.PortRef;
import isochron.engine.patch.Position;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Edits of one module: adding it, its knobs, its title and its type. */
public final class ModuleEdits {
    private record Turning(String path, String input) {}

    private final PatchState state;
    private final SettingEdits settings;
    private final Drafts drafts;
    private final UserLibrary library;

    ModuleEdits(PatchState state, SettingEdits settings, Drafts drafts, UserLibrary library) {
        this.state = state;
        this.settings = settings;
        this.drafts = drafts;
        this.library = library;
    }

    /** Every module type, example and saved subpatch, in the order of their categories. */
    public List<Addable> addables() {
        Stream<Addable> types = state.catalog().entries().stream()
                .sorted(Comparator.comparing(entry -> entry.spec().category()))
                .flatMap(entry -> Stream.concat(Stream.of(Addable.of(entry)), Addable.examplesOf(entry)));
        return Stream.concat(types, library.subpatches().stream()).toList();
    }

    /** Adds a module at the free place nearest to {@code corner}, selects it, and returns its id. */
    public String add(Addable addable, Position corner) {
        String id = Ids.ofModules(state.shown()).take(addable.module().id());
        Box box = new CardContent(addable.module(), addable.spec(), Set.of(), Set.of())
                .shape(false)
                .at(corner);
        PatchModule module = addable.module().withId(id).movedTo(Grid.freePlace(box, state.occupied()));
        if (module.subpatch() == null && module.inputs().isEmpty()) {
            module = module.withInputs(StartingKnobs.of(addable.spec(), id, state.shown()));
        }
        PatchModule placed = module;
        drafts.forget(id);
        settings.forget();
        Patch added = SubpatchLevels.update(
                state.patch(),
                state.levelIds(),
                level -> level.withPatch(level.patch().add(placed)));
        Patch whole = PatchParts.needing(added, addable.plugins());
        // The check writes out the whole patch, which only a subpatch is likely to take over a limit.
        if (module.subpatch() == null) {
            state.commit("Add " + addable.name(), null, whole, Selection.ofModule(id));
        } else {
            state.commitIfSavable("Add " + addable.name(), whole, Selection.ofModule(id));
        }
        return id;
    }

    /** A module of the level that is shown, for a display that shows and changes it. */
    public ModuleHandle handle(PatchModule module) {
        return new EditedModule(state, state.path(module.id()), module);
    }

    /** Changes a module as one step, if it is still there. */
    public void update(String name, String id, UnaryOperator<PatchModule> change) {
        state.editModule(name, null, id, change);
    }

    /** Turns a knob, within its limits. Turns of one knob are one step until {@link PatchEditor#endGesture}. */
    public void turn(String id, Input input, double value) {
        double held = Math.max(input.lowerLimit(), Math.min(input.upperLimit(), value));
        if (!Double.isNaN(held)) {
            new KnobEdits(state)
                    .turn(
                            "Turn " + input.name(),
                            new Turning(state.path(id), input.name()),
                            Map.of(state.path(new PortRef(id, input.name())), held));
        }
    }

    public void reset(String id, Input input) {
        Double start = state.spec(id)
                .map(spec -> StartingKnobs.of(spec, id, state.shown()).get(input.name()))
                .orElse(null);
        update(
                "Reset " + input.name(),
                id,
                module -> module.withInputs(SubpatchLevels.with(module.inputs(), input.name(), start)));
    }

    /** Takes away the value, controller and cables of an input that the module does not have. */
    public void removeInput(String id, String name) {
        state.editLevel(
                "Remove " + name,
                null,
                state.selection(),
                level -> SubpatchLevels.without(
                        level.withPatch(level.patch()
                                .update(
                                        id,
                                        module -> module.withInputs(SubpatchLevels.with(module.inputs(), name, null))
                                                .withMidi(SubpatchLevels.with(module.midi(), name, null)))),
                        new PortRef(id, name)::equals,
                        output -> false));
    }

    /** Sets the title of a card. An empty one brings back the name of its type. */
    public void rename(String id, String title) {
        String wanted = title.strip();
        boolean isOwnName =
                state.spec(id).filter(spec -> spec.name().equals(wanted)).isPresent();
        update("Rename", id, module -> module.withTitle(isOwnName ? "" : wanted));
    }

    /** Turns a module into another type. Knobs keep their values, also those that were never turned. */
    public void convert(String id, Conversion conversion) {
        if (state.catalog().find(conversion.type()).isEmpty()) {
            state.say("The module type " + conversion.type() + " is not installed.");
            return;
        }
        ModuleSpec before = state.spec(id).orElseThrow();
        settings.reshape(conversion.label(), null, Set.of(id), module -> {
            PatchModule converted = module.withType(conversion.type()).withSettings(conversion.settings());
            for (Input input :
                    settings.specOf(converted).map(ModuleSpec::inputs).orElse(List.of())) {
                double value = before.input(input.name()).map(module::knob).orElse(input.initial());
                if (value != input.initial()) {
                    converted = converted.withInput(input.name(), value);
                }
            }
            return converted;
        });
    }
}
