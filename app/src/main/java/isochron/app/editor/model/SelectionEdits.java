package isochron.app.editor.model;

import isochron.api.Input;
import isochron.api.ModuleSpec;
import isochron.api.Output;
import isochron.api.Setting;
import isochron.api.Settings;
import isochron.app.editor.display.Probe;
import isochron.app.editor.layout.CardContent;
import isochron.app.editor.layout.Tidy;
import isochron.engine.circuit.Circuit;
import isochron.engine.patch.Patch;
import isochron.engine.patch.PatchModule;
import isochron.engine.patch.PortRef;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What can be done to all that is selected. With nothing selected, each does nothing, but for {@link #tidy}. */
public final class SelectionEdits {
    /** Chance would put the instrument out of tune, or make it suddenly loud or silent. */
    private static final Set<String> NEVER_RANDOM = Set.of("freq", "pitch", "volume", "level", "run");

    private final PatchState state;
    private final SettingEdits settings;

    /** The result of the bypass that was last held back. */
    private @Nullable Patch warnedOf;

    SelectionEdits(PatchState state, SettingEdits settings) {
        this.state = state;
        this.settings = settings;
    }

    public void selectAll() {
        state.select(Selection.ofAll(state.shown()));
    }

    /** The port that the selection stands for, by its path in the whole patch: the one picked, a cable's source, or a module's main output. */
    public Optional<Probe> probe() {
        Selection selection = state.selection();
        return Optional.ofNullable(selection.port())
                .or(() -> selection.onlyCable().map(ends -> Probe.output(ends.from())))
                .or(() -> selection
                        .onlyModule()
                        .flatMap(id -> state.spec(id)
                                .flatMap(spec -> spec.output(Output.OUT.name())
                                        .or(() -> spec.outputs().stream().findFirst()))
                                .map(output -> Probe.output(new PortRef(id, output.name())))))
                .map(probe -> new Probe(state.path(probe.port()), probe.isInput()));
    }

    public void delete() {
        Selection gone = state.selection();
        state.editLevel("Delete", null, Selection.NONE, level -> PatchParts.without(level, gone));
    }

    /** Moves cards and notes. Moves of one selection are one step until {@link PatchEditor#endGesture}. */
    public void move(double dx, double dy) {
        Selection selection = state.selection();
        state.edit("Move", selection, level -> PatchParts.moved(level, selection, dx, dy));
    }

    /** Whether there are selected modules and all are bypassed. */
    public boolean isBypassed() {
        return !state.selection().modules().isEmpty() && modules().allMatch(PatchModule::bypassed);
    }

    /** A bypass after which every voice would sound at once has to be asked for twice. */
    public void toggleBypass() {
        boolean bypass = !isBypassed();
        if (bypass && holdsBackBypass()) {
            return;
        }
        updateEach(bypass ? "Bypass" : "Stop bypassing", module -> module.withBypassed(bypass));
    }

    /** Puts knobs and settings back to those of a new module. Texts stay, as they are the user's own work. */
    public void reset() {
        settings.reshape(
                "Reset",
                null,
                state.selection().modules(),
                module -> state.spec(module.id())
                        .map(spec -> {
                            Settings kept = module.settings();
                            for (Setting<?> setting : spec.settings()) {
                                kept = setting instanceof Setting.Text ? kept : kept.without(setting.name());
                            }
                            for (Map.Entry<String, Object> added :
                                    spec.addedSettings().stored().entrySet()) {
                                kept = kept.with(added.getKey(), added.getValue());
                            }
                            return module.withInputs(StartingKnobs.of(spec, module.id(), state.shown()))
                                    .withSettings(kept);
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
            for (Input input : state.spec(module.id()).map(ModuleSpec::inputs).orElse(List.of())) {
                if (input.hasKnob() && !NEVER_RANDOM.contains(input.name())) {
                    turned = turned.withInput(input.name(), Numbers.atPosition(input, chance.nextDouble()));
                }
            }
            return turned;
        });
    }

    /** Lays out the selected modules, or the whole level if fewer than two are selected. */
    public void tidy() {
        Set<String> ids = state.selection().modules();
        Map<String, CardContent> cards = state.cards();
        boolean whole = ids.size() < 2 || ids.size() == cards.size();
        state.edit("Tidy", null, level -> whole ? Tidy.level(level, cards) : Tidy.some(level, cards, ids));
    }

    private boolean holdsBackBypass() {
        Patch bypassed = state.patch();
        for (String id : state.selection().modules()) {
            bypassed = bypassed.update(state.path(id), module -> module.withBypassed(true));
        }
        if (bypassed.equals(warnedOf)
                || Drone.all(Circuit.of(bypassed, state.catalog())).size()
                        <= Drone.all(state.circuit()).size()) {
            return false;
        }
        warnedOf = bypassed;
        state.say(
                "Not bypassed: no note would end, and every voice would sound at once. Choose Bypass again to do it anyway.");
        return true;
    }

    private Stream<PatchModule> modules() {
        return state.shown().modules().stream()
                .filter(module -> state.selection().modules().contains(module.id()));
    }

    private void updateEach(String name, UnaryOperator<PatchModule> change) {
        Set<String> ids = state.selection().modules();
        state.edit(
                name,
                null,
                level -> level.withModules(level.modules().stream()
                        .map(module -> ids.contains(module.id()) ? change.apply(module) : module)
                        .toList()));
    }
}
