package isochron.app.editor.window;

import com.sun.glass.ui.Application;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Takes the files that macOS asks us to open: it sends an event, where other systems pass an argument. JavaFX 21 has no public
 * way to that event, so the launcher exports its window toolkit to us on macOS.
 */
final class FinderFiles extends Application.EventHandler {
    private final Application.EventHandler usual;
    private final Consumer<Path> opener;

    FinderFiles(Application.EventHandler usual, Consumer<Path> opener) {
        this.usual = usual;
        this.opener = opener;
    }

    /** On the JavaFX thread, as soon as that runs, since the file that started the app is sent only once. */
    static void listen(Consumer<Path> opener) {
        Application glass = Application.GetApplication();
        glass.setEventHandler(new FinderFiles(glass.getEventHandler(), opener));
    }

    /** Started from a terminal, the app is also sent its arguments, among them the name of its main class. */
    @Override
    public void handleOpenFilesAction(Application app, long time, String[] names) {
        Stream.of(names).map(Path::of).filter(Files::isRegularFile).forEach(opener);
    }

    // These two are all that JavaFX's own handler does.

    @Override
    public void handleQuitAction(Application app, long time) {
        usual.handleQuitAction(app, time);
    }

    @Override
    public boolean handleThemeChanged(String themeName) {
        return usual.handleThemeChanged(themeName);
    }
}
