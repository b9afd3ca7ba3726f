package isochron.app.editor.session;

import isochron.app.editor.model.PatchEditor;
import isochron.app.editor.model.VoiceEdits;
import isochron.app.editor.preferences.Preference;
import isochron.app.editor.preferences.Preferences;
import isochron.app.editor.session.AutosaveFile.Work;
import isochron.app.editor.session.Question.Answer;
import isochron.app.editor.session.Question.Role;
import isochron.app.library.Library;
import isochron.engine.catalog.Catalog;
import isochron.engine.file.PatchDocument;
import isochron.engine.file.PatchFile;
import isochron.engine.file.PluginNeeds;
import isochron.engine.io.BadInputException;
import isochron.engine.io.SafeText;
import isochron.engine.patch.Patch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The patch that is open and the file that it belongs to. No unsaved change is given up without the user's word. */
public final class Document {
    /** The library patch that the editor opens when it is given none. */
    static final String FIRST_PATCH = "welcome";

    private static final int MAX_RECENT_FILES = 10;
    private static final int LONGEST_NAME = 80;

    private interface Reading {
        PatchDocument read() throws BadInputException;
    }

    private final PatchEditor editor;
    private final User user;
    private final Preferences preferences;
    private final Autosave autosave;
    private final Path patchFolder;
    private final TurnedLibraryPatches turned;
    private final List<Runnable> listeners = new ArrayList<>();
    private @Nullable Path file;
    private @Nullable String libraryName;

    /** When the file was last written, if this editor knows what was written then. */
    private @Nullable Instant fileTime;

    /** The patch as it was opened or saved; null if it exists nowhere else. */
    private @Nullable Patch saved;

    /** Whether the library patch was opened with the knobs of an earlier visit. */
    private boolean isRestored;

    /** While set, the editor has the new patch and the fields above still describe the old one. */
    private boolean isOpening;

    Document(PatchEditor editor, User user, Preferences preferences, Autosave autosave, Path patchFolder) {
        this.editor = editor;
        this.user = user;
        this.preferences = preferences;
        this.autosave = autosave;
        this.patchFolder = patchFolder;
        turned = new TurnedLibraryPatches(patchFolder.resolveSibling("turned"));
        saved = editor.patch();
    }

    /** The name of the file, or else of the patch, as one harmless line. */
    public String name() {
        String name = file != null
                ? FileKind.nameWithoutExtension(file)
                : editor.patch().about().name().strip();
        return name.isEmpty() ? "Untitled" : SafeText.line(name.substring(0, Math.min(name.length(), LONGEST_NAME)));
    }

    public @Nullable Path file() {
        return file;
    }

    /** The library patch that this one began as, until it is saved. */
    public @Nullable String libraryName() {
        return libraryName;
    }

    /** The listener runs whenever a patch has been opened or saved. */
    public void addListener(Runnable listener) {
        listeners.add(listener);
    }

    public boolean isModified() {
        return !editor.patch().equals(saved) || !editor.drafts().modules().isEmpty();
    }

    /** Starts an empty patch. */
    public void create() {
        whenSafe(() -> openUnasked(Patch.EMPTY));
    }

    /** Starts a patch that is ready to play. */
    public void createVoice() {
        whenSafe(() -> openUnasked(VoiceEdits.READY));
    }

    public void open(Path patchFile) {
        open(() -> PatchFile.read(patchFile), patchFile.toAbsolutePath().normalize(), null);
    }

    /** Opens a copy of a library patch: saving it asks for a file. Its knobs are as they were left, until that is undone. */
    public void openLibrary(String name) {
        open(() -> Library.read(name), null, name);
    }

    /** Opens a patch's text. {@code source} is what messages call it, such as "the clipboard". */
    public void openText(String text, String source) {
        open(() -> PatchFile.parse(text, source), null, null);
    }

    public void save() {
        save(() -> {});
    }

    public void saveAs() {
        saveAs(() -> {});
    }

    /** Runs {@code leave} once nothing would be lost by it, unless the user decides to stay. */
    void whenSafe(Runnable leave) {
        if (!isModified()) {
            forgetTurnedKnobs();
            leave.run();
            return;
        } else if (keepsTurnedKnobs()) {
            leave.run();
            return;
        }
        user.ask(new Question(
                "Save the changes to " + name() + "?",
                "If you don't save them, they are lost.",
                new Answer("Don't save", Role.RISKY, leave),
                Answer.CANCEL,
                new Answer("Save", Role.USUAL, () -> save(leave))));
    }

    /** Opens a patch that has no file. The caller has made sure that nothing is lost. */
    void openUnasked(Patch patch) {
        show(patch, null, null);
    }

    /** Shows a patch from a DAW's project. It counts as unsaved, or as the library's patch that it began as. */
    void adopt(Patch patch) {
        show(patch, null, null);
        saved = null;
        for (String name : Library.names()) {
            try {
                PatchDocument original = Library.read(name);
                if (original.patch().about().equals(patch.about())) {
                    saved = original.resolved(editor.catalog()).patch();
                    libraryName = name;
                    break;
                }
            } catch (BadInputException unreadable) {
                // Then the patch is not that one.
            }
        }
        announce();
    }

    /** Tells the autosave what is unsaved. */
    void changed() {
        if (!isOpening) {
            Patch patch = editor.patch();
            Catalog catalog = editor.catalog();
            Path home = file;
            autosave.keep(patch.equals(saved) ? null : () -> new Work(PluginNeeds.recorded(patch, catalog), home));
        }
    }

    /** Opens work as unsaved changes to its file. Says whether it is safe in this editor's own autosave. */
    boolean recover(Work work, Instant writtenAt) {
        show(upToDate(work.patch()), work.file(), null);
        saved = null;
        fileTime = isNewer(file, writtenAt) ? null : fileTime;
        changed();
        return autosave.flush();
    }

    /** Whether a file has been written since a moment. */
    static boolean isNewer(@Nullable Path file, Instant moment) {
        Instant time = timeOf(file);
        return time != null && time.isAfter(moment);
    }

    /** Keeps a library patch in which only knobs were turned, and says whether that is all there was to lose. */
    private boolean keepsTurnedKnobs() {
        return libraryName != null
                && saved != null
                && editor.isOnlyTurnedSince(saved)
                && editor.drafts().modules().isEmpty()
                && turned.keep(libraryName, editor.patch());
    }

    private void restoreTurnedKnobs(String name) {
        try {
            turned.find(name, editor.catalog()).ifPresent(left -> {
                editor.edit("Restore knobs", original -> left);
                isRestored = true;
                user.tell(Message.news("The knobs are as you left them. Undo gives the library's."));
            });
        } catch (BadInputException failure) {
            user.tell(Message.warning(
                    "The knobs that you left in this patch were not restored. " + failure.getMessage()));
        }
    }

    private void forgetTurnedKnobs() {
        if (isRestored && libraryName != null) {
            turned.forget(libraryName);
        }
    }

    /** A module may have had a new version since the crash. Where that raises a doubt, the work comes as it was. */
    private Patch upToDate(Patch work) {
        try {
            return PatchFile.parse(PatchFile.toText(work), "the autosave")
                    .resolved(editor.catalog())
                    .patch();
        } catch (BadInputException inDoubt) {
            return work;
        }
    }

    private void open(Reading reading, @Nullable Path from, @Nullable String inLibrary) {
        // Read before asking, so that a bad file costs no question, and after, since the answer may save to that file.
        if (!isModified() || read(reading) != null) {
            whenSafe(() -> {
                PatchDocument document = read(reading);
                if (document != null) {
                    show(document.patch(), from, inLibrary);
                    WarningSummary.tell(user, document.warnings());
                    if (inLibrary != null) {
                        restoreTurnedKnobs(inLibrary);
                    }
                }
            });
        }
    }

    private @Nullable PatchDocument read(Reading reading) {
        try {
            return reading.read().resolved(editor.catalog());
        } catch (BadInputException failure) {
            user.tell(Message.failure("The patch was not opened.", failure));
            return null;
        }
    }

    private void show(Patch patch, @Nullable Path from, @Nullable String inLibrary) {
        isOpening = true;
        try {
            editor.open(patch);
        } finally {
            isOpening = false;
        }
        file = from;
        libraryName = inLibrary;
        isRestored = false;
        fileTime = timeOf(from);
        saved = editor.patch();
        changed();
        announce();
    }

    private void save(Runnable then) {
        Path target = file;
        if (target == null) {
            saveAs(then);
        } else if (Files.exists(target) && !Objects.equals(timeOf(target), fileTime)) {
            user.ask(new Question(
                    target.getFileName() + " has changed on the disk",
                    "Another program, or another Isochron, has written it meanwhile. Replacing it loses what they wrote.",
                    new Answer("Replace", Role.RISKY, () -> write(target, then)),
                    Answer.CANCEL,
                    new Answer("Save as…", Role.USUAL, () -> saveAs(then))));
        } else {
            write(target, then);
        }
    }

    private void saveAs(Runnable then) {
        Path suggestion = file != null ? file : inPatchFolder(SafeText.fileName(name()));
        SaveTarget.pick(user, FileKind.PATCH, suggestion, target -> write(target, then));
    }

    private Path inPatchFolder(String name) {
        try {
            return Files.createDirectories(patchFolder).resolve(name);
        } catch (IOException cannotBeMade) {
            return Path.of(name);
        }
    }

    private void write(Path target, Runnable then) {
        try {
            PatchFile.write(recorded(), target);
        } catch (IOException failure) {
            user.tell(Message.failure("The patch was not saved, and is still open.", failure));
            return;
        }
        forgetTurnedKnobs();
        file = target.toAbsolutePath().normalize();
        libraryName = null;
        fileTime = timeOf(target);
        saved = editor.patch();
        changed();
        autosave.flush();
        announce();
        List<String> unfinished = editor.drafts().modules();
        if (unfinished.isEmpty()) {
            then.run();
        } else {
            user.tell(Message.warning("Saved, but without what you last typed in " + String.join(", ", unfinished)
                    + ", which does not play yet. The file has the last text that did."));
        }
    }

    private Patch recorded() {
        return PluginNeeds.recorded(editor.patch(), editor.catalog());
    }

    private void announce() {
        Path latest = file;
        if (latest != null) {
            preferences.update(
                    Preference.RECENT_FILES,
                    files -> Stream.concat(Stream.of(latest), files.stream())
                            .distinct()
                            .limit(MAX_RECENT_FILES)
                            .toList());
        }
        listeners.forEach(Runnable::run);
    }

    private static @Nullable Instant timeOf(@Nullable Path file) {
        try {
            return file == null ? null : Files.getLastModifiedTime(file).toInstant();
        } catch (IOException gone) {
            return null;
        }
    }
}
