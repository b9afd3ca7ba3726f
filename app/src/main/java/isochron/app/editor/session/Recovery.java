package isochron.app.editor.session;

import isochron.app.editor.session.AutosaveFile.Work;
import isochron.app.editor.session.Question.Answer;
import isochron.app.editor.session.Question.Role;
import isochron.engine.file.PatchFile;
import isochron.engine.io.SafeText;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * Offers the work that editors left behind when they crashed, the latest first. Nothing is opened unasked, so a patch that
 * crashes the editor cannot do so at the next start.
 */
final class Recovery implements AutoCloseable {
    private static final DateTimeFormatter WHEN = DateTimeFormatter.ofPattern("d MMMM yyyy 'at' HH:mm", Locale.ENGLISH);

    private record Find(AutosaveFile autosaveFile, Work work, Instant writtenAt) {}

    private final Path folder;
    private final Document document;
    private final User user;
    private final Deque<Find> waiting = new ArrayDeque<>();

    Recovery(Path folder, Document document, User user) {
        this.folder = folder;
        this.document = document;
        this.user = user;
    }

    /** Says whether there was anything to offer. */
    boolean offer() {
        if (waiting.isEmpty()) {
            List<Find> finds = new ArrayList<>();
            autosaveNames().forEach(name -> look(name, finds));
            finds.sort(Comparator.comparing(Find::writtenAt).reversed());
            waiting.addAll(finds);
            offerNext();
        }
        return !waiting.isEmpty();
    }

    /** Leaves what has not been answered for another start. */
    @Override
    public void close() {
        while (!waiting.isEmpty()) {
            waiting.remove().autosaveFile().close();
        }
    }

    private void offerNext() {
        Find find = waiting.peek();
        if (find != null) {
            user.ask(new Question(
                    "Recover unsaved work?",
                    describe(find),
                    new Answer("Discard", Role.RISKY, () -> {
                        delete(find.autosaveFile());
                        skip();
                    }),
                    new Answer("Not now", Role.CANCEL, this::skip),
                    new Answer("Recover", Role.USUAL, () -> recover(find))));
        }
    }

    private void skip() {
        waiting.remove().autosaveFile().close();
        offerNext();
    }

    private void recover(Find find) {
        if (waiting.size() > 1) {
            user.tell(Message.news("There is more unsaved work: see File > Recover unsaved work."));
        }
        // The old copy goes only when this editor's own is on the disk.
        if (document.recover(find.work(), find.writtenAt())) {
            delete(find.autosaveFile());
        }
        close();
    }

    private void delete(AutosaveFile autosaveFile) {
        try {
            autosaveFile.clear();
        } catch (IOException failure) {
            user.tell(Message.failure("The autosave could not be removed.", failure));
        }
    }

    private static String describe(Find find) {
        Path file = find.work().file();
        String name = find.work().patch().about().name();
        String what = file != null ? file.toString() : name.isBlank() ? "a new patch" : SafeText.quoted(name);
        String when = WHEN.format(find.writtenAt().atZone(ZoneId.systemDefault()));
        return "Isochron ended with unsaved changes to " + what + ", last made on " + when + "."
                + (Document.isNewer(file, find.writtenAt()) ? " That file has changed since then." : "");
    }

    private void look(String name, List<Find> finds) {
        try {
            AutosaveFile.claim(folder, name).ifPresent(autosaveFile -> examine(autosaveFile, finds));
        } catch (IOException failure) {
            user.tell(Message.warning("An autosave cannot be recovered. " + failure.getMessage()));
        }
    }

    private void examine(AutosaveFile autosaveFile, List<Find> finds) {
        try {
            if (autosaveFile.hasWork()) {
                finds.add(new Find(autosaveFile, autosaveFile.read(), autosaveFile.writtenAt()));
                return;
            }
        } catch (IOException damaged) {
            String said = "An autosave cannot be read: " + damaged.getMessage() + ".";
            try {
                said += " It is set aside as " + autosaveFile.setAside().getFileName() + ".";
            } catch (IOException cannotMove) {
                said += " It could not be set aside.";
            }
            user.tell(Message.warning(said));
        }
        autosaveFile.close();
    }

    private List<String> autosaveNames() {
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> file.toString().endsWith(PatchFile.EXTENSION)
                            || file.toString().endsWith(AutosaveFile.LOCK_EXTENSION))
                    .map(FileKind::nameWithoutExtension)
                    .distinct()
                    .toList();
        } catch (IOException nothingWasEverAutosaved) {
            return List.of();
        }
    }
}
