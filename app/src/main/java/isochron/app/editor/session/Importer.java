package isochron.app.editor.session;

import isochron.api.SettingException;
import isochron.api.Settings;
import isochron.api.Status;
import isochron.api.TextLanguage;
import isochron.app.editor.layout.Tidy;
import isochron.app.editor.model.BackgroundTask;
import isochron.app.editor.model.Backticks;
import isochron.app.editor.model.Change;
import isochron.app.editor.model.ModuleMessage;
import isochron.app.editor.model.PatchEditor;
import isochron.app.editor.model.Selection;
import isochron.app.voice.TextModule;
import isochron.app.voice.TextVoice;
import isochron.engine.catalog.Catalog;
import isochron.engine.file.PatchFile;
import isochron.engine.guard.ModuleGuard;
import isochron.engine.io.BadInputException;
import isochron.engine.io.InputFiles;
import isochron.engine.io.Place;
import isochron.engine.patch.Patch;
import isochron.engine.patch.Position;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/**
 * Takes in what the user opens, drops or pastes: a patch, or else a text such as an equation, of which it makes a playable
 * voice. That may take seconds, and is done in the background. Threads: the editor's.
 */
public final class Importer implements AutoCloseable {
    private static final int MAX_FILE_MEGABYTES = 1;

    /** What tells a damaged patch from an equation, which may begin with a brace too. */
    private static final Pattern PATCH_KEY = Pattern.compile("\"(format|modules|cables)\"\\s*:");

    private final PatchEditor editor;
    private final Document document;
    private final User user;
    private final BackgroundTask task;
    private Runnable onVoice = () -> {};

    Importer(PatchEditor editor, Document document, User user, Executor editorThread) {
        this.editor = editor;
        this.document = document;
        this.user = user;
        task = new BackgroundTask("isochron-import", editorThread);
        editor.addListener(change -> {
            if (change == Change.OPENED) {
                task.cancel();
            }
        });
    }

    /** Sets what runs when a text has become a module, which is then selected. */
    public void onVoice(Runnable listener) {
        onVoice = listener;
    }

    public boolean isBusy() {
        return task.isRunning();
    }

    public void open() {
        List<String> extensions = TextModule.all(editor.catalog()).stream()
                .flatMap(module -> module.language().fileExtensions().stream())
                .map(extension -> "." + extension)
                .toList();
        user.pickToOpen(FileKind.PATCH, extensions).ifPresent(this::open);
    }

    /** Whether a file's name says that it holds a module's text. */
    public boolean isText(Path file) {
        return moduleFor(file).isPresent();
    }

    /** A voice that is made of a file does not belong to that file: saving it asks for another. */
    public void open(Path file) {
        TextModule module = moduleFor(file).orElse(null);
        if (module == null) {
            document.open(file);
            return;
        }
        try {
            String text = InputFiles.text(file, MAX_FILE_MEGABYTES);
            task.start(
                    () -> TextVoice.of(module, text),
                    voice -> open(voice, FileKind.nameWithoutExtension(file)),
                    failure -> user.tell(
                            Message.failure("The file was not opened. " + describe(file.toString(), failure))));
        } catch (BadInputException failure) {
            user.tell(Message.failure("The file was not opened.", failure));
        }
    }

    /** Opens a text in place of the patch. {@code source} is what messages call it, such as "the clipboard". */
    public void openText(String text, String source) {
        if (isPatch(text)) {
            document.openText(text, source);
        } else {
            read(
                    text,
                    source,
                    voice -> document.whenSafe(() -> {
                        document.openUnasked(Patch.EMPTY);
                        add(voice, text, new Position(0, 0));
                    }));
        }
    }

    /**
     * Adds a text to the patch, and says whether that is done already. An equation becomes a whole voice on an empty canvas
     * or in place of the untouched first patch, and elsewhere one module.
     */
    public boolean paste(String text, Position corner) {
        if (isPatch(text)) {
            editor.clipboard().paste(text, corner);
            return true;
        }
        read(text, "the clipboard", voice -> {
            if (Document.FIRST_PATCH.equals(document.libraryName()) && !document.isModified()) {
                document.openUnasked(Patch.EMPTY);
            }
            add(voice, text, corner);
        });
        return false;
    }

    @Override
    public void close() {
        task.cancel();
    }

    /** A text with an error that looks like an equation still gets a module, in whose editor the error can be corrected. */
    private void read(String text, String source, Consumer<TextVoice> receiver) {
        Catalog catalog = editor.catalog();
        task.start(() -> TextVoice.of(catalog, text), receiver, failure -> {
            Optional<TextModule> first = TextModule.all(catalog).stream().findFirst();
            if (!(failure instanceof SettingException)) {
                user.tell(Message.failure("The text was not read. " + describe(source, failure)));
            } else if (text.contains("=") && first.isPresent()) {
                receiver.accept(
                        new TextVoice(first.get(), new TextLanguage.Proposal(Settings.NONE, Map.of(), Status.NONE)));
            } else {
                user.tell(Message.warning("The text is neither a patch nor an equation. " + describe(source, failure)));
            }
        });
    }

    private void warnIfSilent(TextVoice voice) {
        Status status = voice.proposal().status();
        if (status.isProblem()) {
            String reason =
                    ModuleMessage.sentence(Backticks.quoted(status.text())).replaceFirst("\\.?$", ".");
            user.tell(Message.warning(reason + " Try Find a sound, under the canvas."));
        }
    }

    private void open(TextVoice voice, String name) {
        document.whenSafe(() -> {
            document.openUnasked(voice.patch(name));
            show(TextVoice.OSCILLATOR);
            warnIfSilent(voice);
        });
    }

    private void add(TextVoice voice, String text, Position corner) {
        boolean isWhole = editor.patch().modules().isEmpty();
        Patch clip = isWhole ? voice.patch("") : Patch.EMPTY.add(voice.oscillator());
        editor.clipboard().paste(Tidy.missing(clip, editor.catalog()), corner);
        String id = editor.selection().onlyModule().orElse(TextVoice.OSCILLATOR);
        if (editor.shown().module(id).isEmpty()) {
            return; // The patch is full, and the editor has said so.
        }
        if (voice.proposal().settings().equals(Settings.NONE)) {
            editor.drafts().mainText(id).ifPresent(setting -> editor.drafts().type(id, setting, text));
            user.tell(Message.warning("The text has an error. An example plays until it is corrected."));
        } else if (!isWhole) {
            user.tell(
                    Message.news(
                            "Added as one module. For a whole voice, paste it into an empty patch, or use File > Open from clipboard."));
        }
        show(id);
        warnIfSilent(voice);
    }

    private void show(String id) {
        editor.select(Selection.ofModule(id));
        onVoice.run();
    }

    private Optional<TextModule> moduleFor(Path file) {
        return TextModule.forFile(editor.catalog(), String.valueOf(file.getFileName()));
    }

    private static boolean isPatch(String text) {
        try {
            PatchFile.parse(text, "");
            return true;
        } catch (BadInputException notWhole) {
            return text.isBlank() || PATCH_KEY.matcher(text).find();
        }
    }

    private static String describe(String source, Throwable failure) {
        return failure instanceof SettingException error
                ? new Place(source, error.line(), error.column()).say(Backticks.quoted(error.reason()))
                : ModuleGuard.describe(failure);
    }
}
