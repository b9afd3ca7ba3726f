package isochron.app.editor.model;

import isochron.app.editor.layout.Box;
import isochron.app.editor.layout.Grid;
import isochron.app.editor.layout.Tidy;
import isochron.engine.file.PatchDocument;
import isochron.engine.file.PatchFile;
import isochron.engine.io.BadInputException;
import isochron.engine.patch.About;
import isochron.engine.patch.Cable;
import isochron.engine.patch.Patch;
import isochron.engine.patch.Position;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** Copying and pasting. A clip is the text of a patch file, so it can travel in a message. */
public final class ClipboardEdits {
    private final PatchState state;
    private final SettingEdits settings;
    private final Drafts drafts;

    ClipboardEdits(PatchState state, SettingEdits settings, Drafts drafts) {
        this.state = state;
        this.settings = settings;
        this.drafts = drafts;
    }

    /** The selected modules and notes as text, if there are any. All of a patch takes its name, description and panel along. */
    public Optional<String> copy() {
        Patch part = PatchParts.part(state.shown(), state.selection());
        if (isBlank(part)) {
            return Optional.empty();
        }
        boolean isWhole = state.selection().includes(Selection.ofAll(state.shown()));
        return Optional.of(PatchFile.toText(PatchParts.standalone(
                isWhole
                        ? part.withAbout(state.shown().about())
                                .withPanel(state.shown().panel())
                        : part,
                state.patch(),
                state.catalog())));
    }

    /** Adds what a text holds near {@code corner} and selects it, or tells the user why it cannot. */
    public void paste(String text, Position corner) {
        try {
            PatchDocument document = PatchFile.parse(text, "the clipboard").resolved(state.catalog());
            document.warnings().stream().findFirst().ifPresent(state::say);
            paste(Tidy.missing(document.patch(), state.catalog()), corner);
        } catch (BadInputException e) {
            state.say("Nothing was pasted: " + e.getMessage());
        }
    }

    /** Adds a patch near {@code corner} and selects it. */
    public void paste(Patch clip, Position corner) {
        insert("Paste", clip, box -> corner, List.of());
    }

    /** Copies the selection to beside itself. The copies are fed by the same cables. */
    public void duplicate() {
        Set<String> ids = state.selection().modules();
        List<Cable> feeds = state.shown().cables().stream()
                .filter(cable -> ids.contains(cable.to().module())
                        && !ids.contains(cable.from().module()))
                .toList();
        insert(
                "Duplicate",
                PatchParts.part(state.shown(), state.selection()),
                box -> box.corner().plus(0, Grid.STEP),
                feeds);
    }

    private void insert(String name, Patch clip, Function<Box, Position> corner, List<Cable> feeds) {
        if (isBlank(clip)) {
            return;
        }
        PatchParts.Merged merged =
                PatchParts.merge(state.shown(), PatchParts.placed(clip, state.catalog(), corner, state.occupied()));
        Patch level = merged.level();
        for (Cable feed : feeds) {
            level = level.connect(feed.withEnds(feed.from(), merged.renamed(feed.to())));
        }
        boolean opens = isBlank(state.patch()) && !clip.about().equals(About.NOTHING);
        Patch filled = opens ? level.withAbout(clip.about()) : level;
        if (isBlank(state.patch())) {
            filled = PanelTracker.moved(filled.withPanel(clip.panel()), merged.ids());
        }
        Patch pasted = filled;
        merged.added().modules().forEach(drafts::forget);
        settings.forget();
        Patch whole = SubpatchLevels.update(state.patch(), state.levelIds(), old -> old.withPatch(pasted));
        state.commitIfSavable(name, PatchParts.needing(whole, clip.plugins()), merged.added());
    }

    private static boolean isBlank(Patch patch) {
        return patch.modules().isEmpty() && patch.notes().isEmpty();
    }
}
