package isochron.engine.audio;

import isochron.engine.circuit.Circuit;
import isochron.engine.patch.Patch;
import isochron.engine.schedule.Synth;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** The synth's control thread. It loads the latest circuit, skipping any that were overtaken while it was busy. */
final class ControlThread {
    private static final long MAINTAIN_EVERY_NANOS = 20_000_000;

    /** The fade-out of the old patch, which would swallow a note, is over well within this much sound. */
    private static final double SWAP_SECONDS = 0.02;

    private static final long LONGEST_SWAP_NANOS = 2_000_000_000L;
    private static final long POLL_NANOS = 1_000_000;

    /** All that has been asked since the thread last looked. */
    private static final class Request {
        final CompletableFuture<Void> done = new CompletableFuture<>();
        final List<Synth> toClose = new ArrayList<>();

        @Nullable
        Circuit circuit;

        @Nullable
        SongPlayback song;

        boolean restarts;
    }

    private final SharedAudioState shared;
    private final Thread thread;

    // Guarded by this, which is never held for long.
    private final Set<String> hung = new LinkedHashSet<>();
    private @Nullable Request request;
    private @Nullable Circuit latest;
    private @Nullable SongPlayback latestSong;
    private Synth synth;
    private boolean isClosed;

    ControlThread(Synth synth, SharedAudioState shared) {
        this.synth = synth;
        this.shared = shared;
        thread = Threads.start("isochron-edits", this::work);
    }

    synchronized Synth synth() {
        return synth;
    }

    /** The modules that are bypassed because they hung. */
    synchronized List<String> hungModules() {
        return List.copyOf(hung);
    }

    /** A module that hung gets another chance with another patch, or with new code. */
    @SuppressWarnings("ReferenceEquality") // Reloading a plugin makes a new catalog.
    synchronized CompletableFuture<Void> load(Circuit circuit, boolean isAnotherPatch) {
        if (isAnotherPatch || (latest != null && latest.catalog() != circuit.catalog())) {
            hung.clear();
        }
        hung.removeIf(path -> circuit.spec(path).isEmpty());
        latest = circuit;
        Request next = request();
        next.circuit = circuit;
        next.restarts |= isAnotherPatch;
        return next.done.copy();
    }

    /** Starts a song once the circuits that were given before it play. */
    synchronized void play(SongPlayback song) {
        stopSong();
        latestSong = song;
        request().song = song;
        if (isClosed) {
            stopSong();
        }
    }

    synchronized void stopSong() {
        if (latestSong != null) {
            latestSong.stop();
        }
    }

    /** Starts every module anew. */
    synchronized void restart() {
        Request next = request();
        next.circuit = latest;
        next.restarts = true;
    }

    /** Goes on in a new synth. The old one is closed if no thread is left in it. */
    synchronized void moveTo(Synth next, boolean closesOld) {
        if (closesOld) {
            request().toClose.add(synth);
        }
        synth = next;
        restart();
    }

    synchronized void bypassHung(String path) {
        hung.add(path);
    }

    /** Says whether the thread has ended, which it has not if a module hangs in being made. */
    boolean close() {
        synchronized (this) {
            isClosed = true;
            stopSong();
        }
        LockSupport.unpark(thread);
        return Threads.awaitEnd(thread);
    }

    private Request request() {
        if (request == null) {
            request = new Request();
        }
        if (isClosed) {
            request.done.cancel(false);
        }
        LockSupport.unpark(thread);
        return request;
    }

    private void work() {
        for (boolean isLast = false; !isLast; ) {
            LockSupport.parkNanos(MAINTAIN_EVERY_NANOS);
            Request next;
            Synth target;
            synchronized (this) {
                next = request;
                request = null;
                target = synth;
                isLast = isClosed;
            }
            if (next != null) {
                apply(next, target, isLast);
            }
            maintain(target);
        }
    }

    private void apply(Request next, Synth target, boolean isLast) {
        next.toClose.forEach(Synth::close);
        if (isLast) {
            next.done.cancel(false);
            return;
        }
        try {
            if (next.circuit != null && next.restarts) {
                target.open(withoutHung(next.circuit));
                awaitSwap(target);
            } else if (next.circuit != null) {
                target.load(withoutHung(next.circuit));
            }
            next.done.complete(null);
        } catch (RuntimeException e) {
            next.done.completeExceptionally(e);
        }
        if (next.song != null) {
            shared.song = next.song;
        }
    }

    private void maintain(Synth target) {
        try {
            target.maintain();
        } catch (RuntimeException e) {
            Threads.report(e);
        }
        SongPlayback song = shared.song;
        if (song != null && song.isOver()) {
            shared.song = null;
            song.stop();
        }
    }

    private Circuit withoutHung(Circuit circuit) {
        List<String> paths = hungModules().stream()
                .filter(path -> circuit.spec(path).isPresent())
                .toList();
        Patch patch = circuit.patch();
        for (String path : paths) {
            patch = patch.update(path, module -> module.withBypassed(true));
        }
        return paths.isEmpty() ? circuit : Circuit.of(patch, circuit.catalog());
    }

    private static void awaitSwap(Synth target) {
        long frame = target.position()
                + Sink.MAX_CHUNK_FRAMES
                + (long) (SWAP_SECONDS * target.timing().sampleRate());
        long began = System.nanoTime();
        while (target.position() < frame && System.nanoTime() - began < LONGEST_SWAP_NANOS) {
            LockSupport.parkNanos(POLL_NANOS);
        }
    }
}
