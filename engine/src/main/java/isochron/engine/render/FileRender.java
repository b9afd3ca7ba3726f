package isochron.engine.render;

import isochron.engine.io.FileType;
import isochron.engine.io.SafeText;
import isochron.engine.wav.SampleFormat;
import isochron.engine.wav.SoundWriter;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleConsumer;
import java.util.function.ObjIntConsumer;

/**
 * Renders to a file on a thread of its own while the caller watches. The caller owns the file, so it can give up and
 * clean up even when a module never returns.
 */
record FileRender(
        RenderJob job,
        Path file,
        FileType type,
        SampleFormat format,
        boolean isDithered,
        ObjIntConsumer<float[][]> listener) {
    private static final Duration WATCH_EVERY = Duration.ofMillis(50);

    Rendered run(DoubleConsumer progress, BooleanSupplier cancelled, Duration hungAfter) throws IOException {
        RenderRun render = new RenderRun(job);
        SoundWriter writer;
        try {
            writer = SoundWriter.create(
                    file, type, job.rate(), render.channels(), format, render.minFrames(), render.maxFrames());
        } catch (IOException | RuntimeException refused) {
            render.close();
            throw refused;
        }
        // Closing the writer also ends the worker, at its next write.
        try (writer) {
            FutureTask<Rendered> work = new FutureTask<>(() -> {
                try (render) {
                    writer.requireRoomFor(render.minFrames());
                    RenderRun.Sink sink = (channels, frames) -> {
                        writer.write(channels, frames);
                        listener.accept(channels, frames);
                    };
                    return render.run(isDithered ? new Dither(sink) : sink);
                }
            });
            Thread worker = new Thread(work, "isochron-render");
            worker.setDaemon(true);
            worker.start();
            Rendered result = watch(work, render, progress, cancelled, hungAfter);
            writer.commit();
            progress.accept(1);
            return result;
        }
    }

    private static Rendered watch(
            Future<Rendered> work,
            RenderRun render,
            DoubleConsumer progress,
            BooleanSupplier cancelled,
            Duration hungAfter)
            throws IOException {
        Duration hungFor = Duration.ZERO;
        while (!cancelled.getAsBoolean()) {
            try {
                return work.get(WATCH_EVERY.toMillis(), TimeUnit.MILLISECONDS);
            } catch (TimeoutException stillRunning) {
                progress.accept(render.fractionDone());
            } catch (InterruptedException interrupted) {
                Thread.currentThread().interrupt();
                break;
            } catch (ExecutionException failed) {
                throw rethrown(failed);
            }
            Optional<String> hung = render.hungModule();
            hungFor = hung.isPresent() ? hungFor.plus(WATCH_EVERY) : Duration.ZERO;
            if (hungFor.compareTo(hungAfter) > 0) {
                throw new IOException(
                        "module " + SafeText.quoted(hung.orElseThrow()) + " hangs, so the render was given up");
            }
        }
        throw new CancellationException("the render was cancelled");
    }

    private static IOException rethrown(ExecutionException failed) {
        if (failed.getCause() instanceof RuntimeException unchecked) {
            throw unchecked;
        } else if (failed.getCause() instanceof Error error) {
            throw error;
        }
        return failed.getCause() instanceof IOException checked ? checked : new IOException(failed);
    }
}
