package isochron.app.editor.model;

import isochron.app.editor.layout.Box;
import isochron.app.editor.layout.CardContent;
import isochron.app.editor.layout.Grid;
import isochron.app.editor.layout.Tidy;
import isochron.engine.catalog.Catalog;
import isochron.engine.circuit.Circuit;
import isochron.engine.file.PatchDocument;
import isochron.engine.file.PatchFile;
import isochron.engine.file.PluginNeeds;
import isochron.engine.io.BadInputException;
import isochron.engine.patch.About;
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
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Copying and pasting. A clip is the text of a patch file, so it can travel in a message. */
public final class ClipboardEdits {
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

    private final PatchEditor editor;

    ClipboardEdits(PatchEditor editor) {
        this.editor = editor;
    }

    /** The selected modules and notes as text, if there are any. All of a patch takes its name and description along. */
    public Optional<String> copy() {
        Patch part = SelectionEdits.part(editor.shown(), editor.selection());
        if (isBlank(part)) {
            return Optional.empty();
        }
        boolean isWhole = editor.selection().includes(Selection.ofAll(editor.shown()));
        return Optional.of(PatchFile.toText(
                standalone(isWhole ? part.withAbout(editor.shown().about()) : part)));
    }

    /** Adds what a text holds near {@code corner} and selects it, or tells the user why it cannot. */
    public void paste(String text, Position corner) {
        try {
            PatchDocument document = PatchFile.parse(text, "the clipboard").resolved(editor.catalog());
            document.warnings().stream().findFirst().ifPresent(editor::say);
            insert("Paste", Tidy.missing(document.patch(), editor.catalog()), box -> corner, List.of());
        } catch (BadInputException e) {
            editor.say("Nothing was pasted: " + e.getMessage());
        }
    }

    /** Copies the selection to beside itself. The copies are fed by the same cables. */
    public void duplicate() {
        Set<String> ids = editor.selection().modules();
        List<Cable> feeds = editor.shown().cables().stream()
                .filter(cable -> ids.contains(cable.to().module())
                        && !ids.contains(cable.from().module()))
                .toList();
        insert(
                "Duplicate",
                SelectionEdits.part(editor.shown(), editor.selection()),
                box -> box.corner().plus(0, Grid.STEP),
                feeds);
    }

    /** A part of this patch with the record of the plugins that it needs. */
    Patch standalone(Patch part) {
        return PluginNeeds.recorded(part.withPlugins(editor.patch().plugins()), editor.catalog());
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
        return Box.around(SelectionEdits.boxes(clip, cards))
                .map(box -> {
                    Position corner = Grid.freePlace(box.movedTo(wanted.apply(box)), taken);
                    return SelectionEdits.moved(
                            clip, Selection.ofAll(clip), corner.x() - box.x(), corner.y() - box.y());
                })
                .orElse(clip);
    }

    private void insert(String name, Patch clip, Function<Box, Position> corner, List<Cable> feeds) {
        if (isBlank(clip)) {
            return;
        }
        Merged merged = merge(
                editor.shown(),
                placed(clip, editor.catalog(), corner, editor.selected().taken()));
        Patch level = merged.level();
        for (Cable feed : feeds) {
            level = level.connect(feed.withEnds(feed.from(), merged.renamed(feed.to())));
        }
        boolean opens = isBlank(editor.patch()) && !clip.about().equals(About.NOTHING);
        Patch filled = opens ? level.withAbout(clip.about()) : level;
        merged.added().modules().forEach(editor.drafts()::forget);
        editor.settings().forget();
        Patch whole = SubpatchLevels.update(editor.patch(), editor.trail(), old -> old.withPatch(filled));
        editor.commitIfSavable(name, needing(whole, clip.plugins()), merged.added());
    }

    private static boolean isBlank(Patch patch) {
        return patch.modules().isEmpty() && patch.notes().isEmpty();
    }
}
