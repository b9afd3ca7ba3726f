package isochron.app.editor.dialog;

import isochron.app.editor.session.FileKind;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import javafx.event.Event;
import javafx.event.EventHandler;
import javafx.scene.input.InputEvent;
import javafx.stage.FileChooser;
import javafx.stage.FileChooser.ExtensionFilter;
import javafx.stage.Stage;
import javafx.stage.Window;
import javafx.stage.WindowEvent;
import org.jspecify.annotations.Nullable;

/** The platform's own file dialogs. Each kind of file starts in the folder where the last one was. */
public final class SystemFilePicker implements FilePicker {
    private static final boolean IS_LINUX = System.getProperty("os.name").contains("Linux");

    private final Stage owner;
    private final Map<FileKind, Path> folders = new EnumMap<>(FileKind.class);

    public SystemFilePicker(Stage owner) {
        this.owner = owner;
    }

    @Override
    public Optional<Path> toOpen(FileKind kind, List<String> otherExtensions) {
        FileChooser chooser = chooser("Open " + kind.label(), kind, otherExtensions, folders.get(kind));
        // macOS takes a pattern's extension, and so needs a dot. GTK would then hide the files that have none.
        chooser.getExtensionFilters().add(new ExtensionFilter("All files", IS_LINUX ? "*" : "*.*"));
        return pick(kind, chooser::showOpenDialog);
    }

    @Override
    public Optional<Path> toSave(FileKind kind, Path suggestion) {
        Path folder = suggestion.getParent() != null ? suggestion.getParent() : folders.get(kind);
        FileChooser chooser = chooser("Save " + kind.label(), kind, List.of(), folder);
        chooser.setInitialFileName(String.valueOf(suggestion.getFileName()));
        return pick(kind, chooser::showSaveDialog);
    }

    private static FileChooser chooser(
            String title, FileKind kind, List<String> otherExtensions, @Nullable Path folder) {
        FileChooser chooser = new FileChooser();
        chooser.setTitle(title);
        String label = kind.label() + (otherExtensions.isEmpty() ? "" : ", or " + String.join(" ", otherExtensions));
        // GTK matches letter case, and old MIDI files are named in capitals.
        Stream<String> patterns = Stream.concat(kind.extensions().stream(), otherExtensions.stream())
                .flatMap(extension -> Stream.of("*" + extension, "*" + extension.toUpperCase(Locale.ROOT)));
        chooser.getExtensionFilters().add(new ExtensionFilter(label, patterns.toList()));
        if (folder != null && Files.isDirectory(folder)) {
            chooser.setInitialDirectory(folder.toFile());
        }
        return chooser;
    }

    private Optional<Path> pick(FileKind kind, Function<@Nullable Window, @Nullable File> dialog) {
        // GTK would make the owner unresizable, which ends its being maximized. So it is kept still by other means.
        boolean goesWithoutOwner = owner.isMaximized() && IS_LINUX;
        EventHandler<Event> block = Event::consume;
        owner.addEventFilter(InputEvent.ANY, block);
        owner.addEventFilter(WindowEvent.WINDOW_CLOSE_REQUEST, block);
        Optional<Path> path;
        try {
            path = Optional.ofNullable(dialog.apply(goesWithoutOwner ? null : owner))
                    .map(File::toPath);
        } finally {
            owner.removeEventFilter(InputEvent.ANY, block);
            owner.removeEventFilter(WindowEvent.WINDOW_CLOSE_REQUEST, block);
        }
        path.map(Path::getParent).ifPresent(folder -> folders.put(kind, folder));
        return path;
    }
}
