package isochron.app.editor.model;

import isochron.app.editor.display.Probe;
import isochron.app.editor.layout.Box;
import isochron.app.editor.layout.CardContent;
import isochron.engine.patch.Patch;
import isochron.engine.patch.PatchModule;
import isochron.engine.patch.PortRef;
import isochron.engine.patch.Subpatch;
import isochron.engine.patch.Subpatch.Exposed;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Grouping modules into a subpatch and back, going in and out of one, and choosing the ports that it shows. */
public final class Subpatches {
    private final PatchState state;
    private final Drafts drafts;

    Subpatches(PatchState state, Drafts drafts) {
        this.state = state;
        this.drafts = drafts;
    }

    /** The selected module, if it is all that is selected and is a subpatch. */
    public Optional<String> selected() {
        return state.selection().onlyModule().filter(id -> inside(id).isPresent());
    }

    /** What is in a subpatch of the level that is shown. */
    public Optional<Subpatch> inside(String id) {
        return state.shown().module(id).flatMap(SubpatchLevels::inside);
    }

    public void enter(String id) {
        if (inside(id).isPresent()) {
            state.goTo(into(id), Selection.NONE);
        }
    }

    /** Goes out by one level, if a subpatch has been entered. */
    public void leave() {
        leaveTo(state.levelIds().size() - 1);
    }

    /** Goes out until only {@code depth} subpatches are still entered. */
    public void leaveTo(int depth) {
        List<String> levelIds = state.levelIds();
        if (depth >= 0 && depth < levelIds.size()) {
            state.goTo(levelIds.subList(0, depth), Selection.ofModule(levelIds.get(depth)));
        }
    }

    /** What to call the patch and each subpatch that has been entered. */
    public List<String> titles() {
        String name = state.patch().about().name();
        List<String> titles = new ArrayList<>(List.of(name.isBlank() ? "Patch" : name));
        Patch level = state.patch();
        for (String id : state.levelIds()) {
            PatchModule module = level.module(id).orElseThrow();
            level = Objects.requireNonNull(module.subpatch()).patch();
            String own = module.title().isBlank() ? level.about().name() : module.title();
            titles.add(own.isBlank() ? "Subpatch" : own);
        }
        return titles;
    }

    /** Makes one module of the selection. It shows the ports that cables from outside need. */
    public void group() {
        Selection selection = state.selection();
        if (selection.modules().isEmpty()) {
            state.say("Select the modules to group first.");
            return;
        }
        String id = Ids.ofModules(state.shown()).take("subpatch");
        Subpatch grouped = Grouping.group(state.level(), selection, id, state::title);
        Map<String, String> moves = new HashMap<>();
        selection.modules().forEach(inner -> follow(inner, id + Subpatch.SEPARATOR + inner, moves));
        state.commitIfSavable("Group", replaced(grouped, moves), Selection.ofModule(id));
    }

    /** Puts the modules of the selected subpatch in its place. */
    public void ungroup() {
        selected().ifPresentOrElse(this::ungroup, () -> state.say("Select one subpatch to ungroup first."));
    }

    /** The name under which the entered subpatch shows one of its ports. */
    public Optional<String> shownAs(Probe port) {
        return shownAs(state.level(), port);
    }

    /** The name under which a subpatch shows one of its ports. */
    public static Optional<String> shownAs(Subpatch level, Probe port) {
        return side(level, port.isInput()).stream()
                .filter(shown -> shown.inner().equals(port.port()))
                .map(Exposed::name)
                .findFirst();
    }

    /** Shows or hides a port of the subpatch that is entered. Hiding one pulls out its cables. */
    public void setShown(Probe port, boolean isShown) {
        if (!state.levelIds().isEmpty()) {
            setShown(state.levelIds(), port, isShown);
        }
    }

    /** Shows or hides a port of a subpatch on this level. */
    public void setShown(String id, Probe port, boolean isShown) {
        setShown(into(id), port, isShown);
    }

    /** Takes one of the inner ports from behind a port of a subpatch on this level. The port goes with the last of them. */
    public void hide(String id, Exposed shown, boolean isInput) {
        changeSide(
                "Hide port",
                null,
                id,
                isInput,
                ports -> ports.stream().filter(other -> !other.equals(shown)).toList());
    }

    /** Sets the gain of the inner input at an index of {@link Subpatch#inputs}, in a subpatch on this level. */
    void setGain(String id, int index, double gain, Object run) {
        changeSide("Change gain", run, id, true, ports -> {
            List<Exposed> changed = new ArrayList<>(ports);
            changed.set(
                    index, new Exposed(ports.get(index).name(), ports.get(index).inner(), gain));
            return changed;
        });
    }

    /** Renames a port on the card of a subpatch on this level. Its cables, knob and controller follow. */
    public void renamePort(String id, String old, boolean isInput, String wanted) {
        Subpatch inside = state.shown().module(id).map(PatchModule::subpatch).orElse(null);
        if (inside == null || wanted.isBlank()) {
            return;
        }
        List<Exposed> ports = side(inside, isInput);
        String name =
                new Ids(ports.stream().map(Exposed::name).filter(other -> !other.equals(old))).take(Ids.plain(wanted));
        Subpatch renamed = withSide(
                inside,
                isInput,
                ports.stream()
                        .map(shown -> shown.name().equals(old) ? new Exposed(name, shown.inner(), shown.gain()) : shown)
                        .toList());
        UnaryOperator<PortRef> move = end -> end.equals(new PortRef(id, old)) ? new PortRef(id, name) : end;
        state.editLevel("Rename port", null, state.selection(), level -> {
            Subpatch changed = level.withPatch(level.patch()
                    .update(
                            id,
                            module -> isInput
                                    ? module.withSubpatch(renamed)
                                            .withInputs(rekeyed(module.inputs(), old, name))
                                            .withMidi(rekeyed(module.midi(), old, name))
                                    : module.withSubpatch(renamed)));
            return isInput
                    ? SubpatchLevels.rerouted(changed, move, end -> end)
                    : SubpatchLevels.rerouted(changed, end -> end, move);
        });
    }

    private void ungroup(String id) {
        Map<String, CardContent> others = state.cards(other -> !other.equals(id));
        List<Box> taken = PatchParts.boxes(state.shown(), others);
        Grouping.Ungrouped result = Grouping.ungroup(state.level(), id, state.catalog(), taken);
        Map<String, String> moves = new HashMap<>();
        result.merged().ids().forEach((was, now) -> follow(id + Subpatch.SEPARATOR + was, now, moves));
        state.commit(
                "Ungroup",
                null,
                replaced(result.level(), moves),
                result.merged().added());
    }

    /** Takes a module's draft along to its new place, and notes the move by paths. */
    private void follow(String was, String now, Map<String, String> moves) {
        drafts.follow(was, now);
        moves.put(state.path(was), state.path(now));
    }

    /** The patch with another level in place of the one that is shown, and the panel's controls on the modules that moved. */
    private Patch replaced(Subpatch level, Map<String, String> moves) {
        return PanelTracker.moved(SubpatchLevels.update(state.patch(), state.levelIds(), old -> level), moves);
    }

    private void setShown(List<String> levelIds, Probe port, boolean isShown) {
        Patch changed = SubpatchLevels.update(state.patch(), levelIds, level -> {
            List<Exposed> ports = new ArrayList<>(side(level, port.isInput()));
            if (isShown) {
                String title = level.patch()
                        .module(port.port().module())
                        .map(module -> CardContent.titleOf(module, state.catalog()))
                        .orElse("");
                Grouping.expose(ports, port.port(), title);
            } else {
                ports.removeIf(shown -> shown.inner().equals(port.port()));
            }
            return withSide(level, port.isInput(), ports);
        });
        state.commitIfSavable(isShown ? "Show port" : "Hide port", changed, state.selection());
    }

    private void changeSide(
            String step, @Nullable Object run, String id, boolean isInput, UnaryOperator<List<Exposed>> change) {
        Patch changed = SubpatchLevels.update(
                state.patch(), into(id), level -> withSide(level, isInput, change.apply(side(level, isInput))));
        state.commit(step, run, changed, state.selection());
    }

    private List<String> into(String id) {
        return Stream.concat(state.levelIds().stream(), Stream.of(id)).toList();
    }

    private static List<Exposed> side(Subpatch level, boolean isInput) {
        return isInput ? level.inputs() : level.outputs();
    }

    private static Subpatch withSide(Subpatch level, boolean isInput, List<Exposed> ports) {
        return isInput
                ? new Subpatch(level.patch(), ports, level.outputs())
                : new Subpatch(level.patch(), level.inputs(), ports);
    }

    private static <V> Map<String, V> rekeyed(Map<String, V> map, String old, String name) {
        return SubpatchLevels.with(SubpatchLevels.with(map, old, null), name, map.get(old));
    }
}
