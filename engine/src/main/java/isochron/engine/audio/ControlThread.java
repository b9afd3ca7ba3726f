package isochron.engine.audio;

import isochron.engine.circuit.Circuit;
import isochron.engine.guard.Uncaught;
import isochron.engine.io.SafeText;
import isochron.engine.patch.Patch;
import isochron.engine.patch.PortRef;
import isochron.engine.schedule.Synth;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** The synth's control thread. It loads the latest circuit and sets the latest knobs, skipping what was overtaken meanwhile. */
final class ControlThread {
    private static final long MAINTAIN_EVERY_NANOS = 20_000_000;

    /** The fade-out of the old patch, which would swallow a note, is over well within this much sound. */
    private static final double SWAP_SECONDS = 0.02;

    private static final long LONGEST_SWAP_NANOS = 2_000_000_000L;
    private static final long POLL_NANOS = 1_000_000;

    /** Well beyond the warm-up of the heaviest patch. */
    private static final long HANG_NANOS = TimeUnit.SECONDS.toNanos(15);

    /** All that has been asked since the thread last looked. */
    private static final class Request {
        final CompletableFuture<Void> done = new CompletableFuture<>();
        final List<Synth> toClose = new ArrayList<>();

        /** To be set after the circuit is loaded. */
        final Map<PortRef, Double> knobs = new LinkedHashMap<>();

        @Nullable
        Circuit circuit;

        @Nullable
        SongPlayback song;

        boolean restarts;

        /** Whether a caller holds {@link #done}, and so learns of a failure. */
        boolean isAwaited;
    }

    private final SharedAudioState shared;
    private final Thread thread;
    volatile Runnable onControllerMoves = () -> {};
    private volatile long lastRoundNanos = System.nanoTime();

    // Guarded by this, which is never held for long.
    private final Set<String> hung = new LinkedHashSet<>();
    private @Nullable Request request;
    private @Nullable Circuit latest;

    /** The knobs that have been set or taken since {@link #latest} was given. */
    private final Map<PortRef, Double> turned = new HashMap<>();

    private boolean isBusy;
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
    private synchronized List<String> hungModules() {
        return List.copyOf(hung);
    }

    /** A module that hung gets another chance with another patch, or with new code. */
    @SuppressWarnings("ReferenceEquality") // Reloading a plugin makes a new catalog.
    synchronized CompletableFuture<Void> load(Circuit circuit, boolean isAnotherPatch) {
        if (isAnotherPatch || (latest != null && latest.catalog() != circuit.catalog())) {
            hung.clear();
        }
        hung.removeIf(path -> circuit.spec(path).isEmpty());
        if (isAnotherPatch) {
            shared.faults.clear();
        }
        latest = circuit;
        turned.clear();
        Request next = request();
        next.knobs.clear();
        next.circuit = circuit;
        next.restarts |= isAnotherPatch;
        next.isAwaited = true;
        return next.done.copy();
    }

    synchronized void setKnob(PortRef input, double value) {
        PortRef target = Optional.ofNullable(latest)
                .flatMap(circuit -> circuit.targetOf(input))
                .orElseThrow(() -> new IllegalArgumentException("The patch has no input " + input));
        if (!Float.isFinite((float) value)) {
            throw new IllegalArgumentException(input + " cannot be set to " + value);
        }
        turned.put(target, value);
        request().knobs.put(target, value);
    }

    /** While an edit is on its way the moves wait, since that edit may override them. */
    synchronized Map<PortRef, Double> takeControllerMoves() {
        Circuit circuit = latest;
        if (circuit == null || request != null || isBusy) {
            return Map.of();
        }
        Map<PortRef, Double> moves = new LinkedHashMap<>(synth.takeControllerMoves());
        // After a circuit that did not fit in memory, the one before it plays on.
        moves.keySet().removeIf(knob -> circuit.targetOf(knob).isEmpty());
        turned.putAll(moves);
        return moves;
    }

    /** What the user should know of the modules that have no card to say it on. */
    List<String> problems() {
        List<String> problems = new ArrayList<>();
        hungModules().forEach(path -> problems.add("The module " + SafeText.quoted(path) + " hung, and is bypassed."));
        synth().closeFaults().forEach(fault -> problems.add("The " + SafeText.line(fault)));
        if (System.nanoTime() - lastRoundNanos > HANG_NANOS && thread.isAlive()) {
            problems.add("Edits are not heard, because a module hangs in being made or closed.");
        }
        return problems;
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
        next.knobs.putAll(turned);
        next.restarts = true;
    }

    /** Goes on in a new synth, and closes the old one. */
    synchronized void moveTo(Synth next) {
        request().toClose.add(synth);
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
                isBusy = next != null;
                target = synth;
                isLast = isClosed;
            }
            if (next != null) {
                apply(next, target, isLast);
            }
            shared.faults.run("The patch could not be kept up to date", target::maintain);
            if (target.hasControllerMoves()) {
                Uncaught.reporting(onControllerMoves).run();
            }
            endFinishedSong();
            lastRoundNanos = System.nanoTime();
        }
    }

    private void apply(Request next, Synth target, boolean isLast) {
        Throwable failure = null;
        try {
            next.toClose.forEach(Synth::close);
            if (!isLast) {
                edit(next, target);
            }
        } catch (Throwable e) {
            failure = e;
        }
        synchronized (this) {
            isBusy = false;
        }
        if (isLast) {
            next.done.cancel(false);
        } else if (failure == null) {
            next.done.complete(null);
        } else if (next.isAwaited) {
            next.done.completeExceptionally(failure);
        } else {
            shared.faults.report("The patch could not be started again", failure);
        }
        if (next.song != null) {
            shared.song = next.song;
        }
    }

    private void edit(Request next, Synth target) {
        if (next.circuit != null && next.restarts) {
            target.open(toPlay(next.circuit, next.knobs));
            awaitSwap(target);
            return;
        }
        if (next.circuit != null) {
            target.load(toPlay(next.circuit, next.knobs));
        }
        next.knobs.forEach(target::setKnob);
    }

    private void endFinishedSong() {
        SongPlayback song = shared.song;
        if (song != null && song.isOver()) {
            shared.song = null;
            song.stop();
        }
    }

    /** A circuit with some knobs turned, and without the modules that hung. */
    private Circuit toPlay(Circuit circuit, Map<PortRef, Double> knobs) {
        List<String> paths = hungModules().stream()
                .filter(path -> circuit.spec(path).isPresent())
                .toList();
        Patch patch = circuit.patch();
        for (String path : paths) {
            patch = patch.update(path, module -> module.withBypassed(true));
        }
        for (Map.Entry<PortRef, Double> knob : knobs.entrySet()) {
            patch = patch.withKnob(knob.getKey(), knob.getValue());
        }
        return paths.isEmpty() && knobs.isEmpty() ? circuit : Circuit.of(patch, circuit.catalog());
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
