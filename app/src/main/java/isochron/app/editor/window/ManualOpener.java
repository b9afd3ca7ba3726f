package isochron.app.editor.window;

import isochron.app.editor.session.Message;
import isochron.app.manual.Manual;
import isochron.engine.guard.Uncaught;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import javafx.application.Application;
import javafx.application.Platform;
import javafx.stage.Stage;

/** Shows the manual in the system's browser. It is an application only because JavaFX gives the browser to none other. */
final class ManualOpener extends Application {
    /** JavaFX does not say whether there was a browser, so the user is also told where the manual is. */
    @SuppressWarnings("FutureReturnValueIgnored") // It reports its own failures.
    static void open(Path cache, Consumer<Message> user, Consumer<URI> browser) {
        CompletableFuture.runAsync(Uncaught.reporting(() -> {
            try {
                Path firstPage = Manual.writeTo(cache.resolve("manual"));
                Platform.runLater(() -> {
                    user.accept(Message.news("The manual opens in your browser. It is " + firstPage));
                    browser.accept(firstPage.toUri());
                });
            } catch (IOException failure) {
                Platform.runLater(() -> user.accept(Message.failure("The manual cannot be shown.", failure)));
            }
        }));
    }

    static void browse(URI page) {
        new ManualOpener().getHostServices().showDocument(page.toString());
    }

    @Override
    public void start(Stage unused) {
        throw new UnsupportedOperationException("It is never launched");
    }
}
