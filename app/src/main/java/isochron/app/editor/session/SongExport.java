package isochron.app.editor.session;

import isochron.app.editor.session.Transport.Progress;
import isochron.engine.render.Render;
import isochron.engine.render.Rendered;
import isochron.engine.wav.SampleFormat;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;

/** A render to a WAV file, in the background. */
final class SongExport {
    private final Path wav;
    private final CompletableFuture<Void> ended = new CompletableFuture<>();
    private volatile double fraction;
    private volatile boolean isCancelled;

    private SongExport(Path wav) {
        this.wav = wav;
    }

    /** {@code onEnd} is told the outcome, whatever it is, on the export's own thread. */
    static SongExport start(Render render, Path wav, Consumer<Message> onEnd) {
        SongExport export = new SongExport(wav);
        Thread thread = new Thread(() -> onEnd.accept(export.run(render)), "isochron-export");
        thread.setDaemon(true);
        thread.start();
        return export;
    }

    Progress progress() {
        return new Progress(String.valueOf(wav.getFileName()), fraction);
    }

    void cancel() {
        isCancelled = true;
    }

    /** Waits until no half-written file is left. */
    void awaitEnd() {
        ended.join();
    }

    private Message run(Render render) {
        try {
            Rendered result = render.progress(done -> fraction = done)
                    .cancelWhen(() -> isCancelled)
                    .toFile(wav, SampleFormat.S24);
            String done = "Exported " + Transport.clock(result.seconds()) + " to " + wav + ".";
            return result.warnings().isEmpty()
                    ? Message.news(done)
                    : Message.warning(done + " " + WarningSummary.summary(result.warnings()));
        } catch (CancellationException cancelled) {
            return Message.news("The export was cancelled.");
        } catch (IOException | RuntimeException | Error failure) {
            return Message.failure("Nothing was exported:", failure);
        } finally {
            ended.complete(null);
        }
    }
}
