package isochron.engine.audio;

import isochron.engine.core.CoreModules;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;

/** The device thread. It keeps the devices connected to the {@link AudioThread}, and it alone waits on drivers. */
final class DeviceSupervisor {
    private static final long CHECK_EVERY_NANOS = 100_000_000;

    /** Listing devices goes through every driver, so it is done less often. */
    private static final long SEARCH_EVERY_NANOS = 500_000_000;

    private record SettingsRequest(AudioSettings settings, CompletableFuture<Void> done) {}

    final ControlThread control;

    private final SharedAudioState shared;
    private final OutputDevice output;
    private final Capture capture;
    private final MidiInputs midiInputs;
    private final AudioThread audio;
    private final Thread thread;

    private volatile SettingsRequest request;
    private volatile AudioStatus status;
    private volatile boolean isClosed;

    DeviceSupervisor(AudioSettings settings, SharedAudioState shared, OutputDevice output) {
        this.shared = shared;
        request = new SettingsRequest(settings, new CompletableFuture<>());
        this.output = output;
        capture = new Capture(shared);
        midiInputs = new MidiInputs(shared.midi);
        output.search();
        audio = new AudioThread(settings.threads(), output.sink(), shared);
        control = audio.control;
        status = describe();
        thread = Threads.start("isochron-devices", this::work);
    }

    AudioStatus status() {
        return status;
    }

    Optional<OutputLine> outputLine() {
        return output.line();
    }

    AudioSettings settings() {
        return request.settings();
    }

    synchronized CompletableFuture<Void> configure(AudioSettings settings) {
        SettingsRequest next = new SettingsRequest(settings, new CompletableFuture<>());
        SettingsRequest overtaken = request;
        request = next;
        var unused =
                next.done().whenComplete((result, failure) -> overtaken.done().complete(null));
        if (isClosed) {
            next.done().cancel(false);
        }
        LockSupport.unpark(thread);
        return next.done().copy();
    }

    void close() {
        isClosed = true;
        LockSupport.unpark(thread);
        Threads.awaitEnd(thread);
        request.done().cancel(false);
    }

    private void work() {
        long searchedNanos = System.nanoTime();
        while (!isClosed) {
            SettingsRequest current = request;
            boolean searches = !current.done().isDone() || System.nanoTime() - searchedNanos > SEARCH_EVERY_NANOS;
            shared.faults.run("A sound or MIDI driver failed", () -> check(current.settings(), searches));
            status = describe();
            current.done().complete(null);
            searchedNanos = searches ? System.nanoTime() : searchedNanos;
            LockSupport.parkNanos(CHECK_EVERY_NANOS);
        }
        shutDown();
    }

    private void check(AudioSettings settings, boolean searches) {
        if (output.isDaw()) {
            // A DAW has the devices and the instruments, and spreads its instances over the cores itself.
            audio.keepPlaying(1, output.sink());
            return;
        }
        output.configure(settings);
        if (!output.dropIfDead() && searches) {
            output.search();
        }
        audio.keepPlaying(settings.threads(), output.sink());
        capture.update(
                listens() && !output.isJack() ? settings.input() : AudioSettings.NO_DEVICE, output.sink(), searches);
        if (searches) {
            if (!output.device().isEmpty()) {
                audio.askForRealTime();
            }
            midiInputs.update(settings.ignoredMidiInputs());
        }
    }

    private boolean listens() {
        return audio.synth().circuit().units().stream()
                .anyMatch(unit -> unit.spec().type().equals(CoreModules.AUDIO_IN)
                        && !unit.module().bypassed());
    }

    private AudioStatus describe() {
        List<String> problems = new ArrayList<>();
        output.problem().ifPresent(problems::add);
        problems.addAll(control.problems());
        problems.addAll(shared.faults.sentences());
        capture.problem().ifPresent(problems::add);
        problems.addAll(midiInputs.problems());
        Sink sink = output.sink();
        return new AudioStatus(
                output.device(),
                capture.device(),
                sink.sampleRate(),
                sink.bufferFrames(),
                (double) (sink.latencyFrames() + audio.synth().latencyFrames()) / sink.sampleRate(),
                midiInputs.names(),
                problems);
    }

    private void shutDown() {
        midiInputs.close();
        capture.close();
        fadeOut();
        audio.stop();
        output.close();
        audio.close();
        status = describe();
    }

    /** Closing a line throws away what it holds, and would cut the sound with a click. */
    private void fadeOut() {
        shared.volume = 0;
        if (!output.device().isEmpty() && !output.isDaw()) {
            long end = System.nanoTime() + (long) (1e9 * (status.latencySeconds() + AudioLoop.VOLUME_SECONDS));
            while (end - System.nanoTime() > 0) {
                LockSupport.parkNanos(end - System.nanoTime());
            }
        }
    }
}
