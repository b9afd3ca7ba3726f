package isochron.app.editor.dialog;

import isochron.app.editor.session.FileKind;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.stage.FileChooser;
import javafx.stage.FileChooser.ExtensionFilter;
import javafx.stage.Window;
import org.jspecify.annotations.Nullable;

/** The platform's own file dialogs. Each kind of file starts in the folder where the last one was. */
public final class SystemFilePicker implements FilePicker {
    private final Window owner;
    private final Map<FileKind, Path> folders = new EnumMap<>(FileKind.class);

    public SystemFilePicker(Window owner) {
        this.owner = owner;
    }

    @Override
    public Optional<Path> toOpen(FileKind kind) {
        FileChooser chooser = chooser("Open " + kind.label(), kind, folders.get(kind));
        chooser.getExtensionFilters().add(new ExtensionFilter("All files", "*"));
        return picked(kind, chooser.showOpenDialog(owner));
    }

    @Override
    public Optional<Path> toSave(FileKind kind, Path suggestion) {
        Path folder = suggestion.getParent() != null ? suggestion.getParent() : folders.get(kind);
        FileChooser chooser = chooser("Save " + kind.label(), kind, folder);
        chooser.setInitialFileName(String.valueOf(suggestion.getFileName()));
        return picked(kind, chooser.showSaveDialog(owner));
    }

    private static FileChooser chooser(String title, FileKind kind, @Nullable Path folder) {
        FileChooser chooser = new FileChooser();
        chooser.setTitle(title);
        // GTK matches letter case, and old MIDI files are named in capitals.
        Stream<String> patterns = kind.extensions().stream()
                .flatMap(extension -> Stream.of("*" + extension, "*" + extension.toUpperCase(Locale.ROOT)));
        chooser.getExtensionFilters().add(new ExtensionFilter(kind.label(), patterns.toList()));
        if (folder != null && Files.isDirectory(folder)) {
            chooser.setInitialDirectory(folder.toFile());
        }
        return chooser;
    }

    private Optional<Path> picked(FileKind kind, @Nullable File file) {
        Optional<Path> path = Optional.ofNullable(file).map(File::toPath);
        path.map(Path::getParent).ifPresent(folder -> folders.put(kind, folder));
        return path;
    }
}
