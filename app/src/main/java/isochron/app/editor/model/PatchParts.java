package isochron.app.editor.model;

import isochron.app.editor.layout.Box;
import isochron.app.editor.layout.CardContent;
import isochron.app.editor.layout.Grid;
import isochron.app.editor.layout.NoteShape;
import isochron.engine.catalog.Catalog;
import isochron.engine.circuit.Circuit;
import isochron.engine.file.PluginNeeds;
import isochron.engine.patch.Cable;
import isochron.engine.patch.Note;
import isochron.engine.patch.Patch;
import isochron.engine.patch.PatchModule;
import isochron.engine.patch.PluginNeed;
import isochron.engine.patch.PortRef;
import isochron.engine.patch.Position;
import isochron.engine.patch.Subpatch;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Pure functions that take a part out of a level, move it, and merge it into another. */
final class PatchParts {
    /**
     * A level that has taken in another patch.
     *
     * @param ids the id that each module was given, by the one that it had
     */
    record Merged(Patch level, Map<String, String> ids, Selection added) {
        PortRef renamed(PortRef port) {
            return new PortRef(ids.getOrDefault(port.module(), port.module()), port.port());
        }
    }

    private PatchParts() {}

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

    static Patch needing(Patch patch, List<PluginNeed> more) {
        return patch.withPlugins(Stream.concat(patch.plugins().stream(), more.stream())
                .distinct()
                .toList());
    }

    /** Adds a patch to a level, under ids that are free there. */
    static Merged merge(Patch level, Patch clip) {
        Ids free = Ids.ofModules(level);
        Map<String, String> ids = new HashMap<>();
        List<PatchModule> modules = new ArrayList<>(level.modules());
        for (PatchModule module : clip.modules()) {
            String id = free.take(module.id());
            ids.putIfAbsent(module.id(), id);
            modules.add(module.withId(id));
        }
        List<Note> notes =
                Stream.concat(level.notes().stream(), clip.notes().stream()).toList();
        Set<Integer> newNotes =
                IntStream.range(level.notes().size(), notes.size()).boxed().collect(Collectors.toSet());
        Merged named = new Merged(level, ids, new Selection(Set.copyOf(ids.values()), Set.of(), newNotes, null));
        List<Cable> cables = new ArrayList<>(level.cables());
        for (Cable cable : clip.cables()) {
            if (ids.containsKey(cable.from().module())
                    && ids.containsKey(cable.to().module())) {
                cables.add(cable.withEnds(named.renamed(cable.from()), named.renamed(cable.to())));
            }
        }
        return new Merged(level.withModules(modules).withCables(cables).withNotes(notes), ids, named.added());
    }

    /** A patch moved, as a whole, to the free place nearest to the one wanted. */
    static Patch placed(Patch clip, Catalog catalog, Function<Box, Position> wanted, List<Box> taken) {
        Map<String, CardContent> cards =
                CardContent.of(new Subpatch(clip, List.of(), List.of()), "", Circuit.of(clip, catalog));
        return Box.around(boxes(clip, cards))
                .map(box -> {
                    Position corner = Grid.freePlace(box.movedTo(wanted.apply(box)), taken);
                    return moved(clip, Selection.ofAll(clip), corner.x() - box.x(), corner.y() - box.y());
                })
                .orElse(clip);
    }

    /** A part of a patch, with the record of the plugins that the part needs. */
    static Patch standalone(Patch part, Patch whole, Catalog catalog) {
        return PluginNeeds.recorded(part.withPlugins(whole.plugins()), catalog);
    }
}
