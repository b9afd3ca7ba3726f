package isochron.engine.audio;

import isochron.engine.core.CoreModules;
import isochron.engine.io.SafeText;
import isochron.engine.schedule.Synth;
import isochron.engine.schedule.Timing;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;

/** The device thread. It keeps the devices connected and the audio thread going, and it alone waits on drivers. */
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
    private final RealTime realTime = new RealTime();
    private final Thread thread;
    private AudioLoop loop;
    private Thread audioThread;
    private volatile SettingsRequest request;
    private volatile AudioStatus status;
    private volatile boolean isClosed;

    DeviceSupervisor(AudioSettings settings, SharedAudioState shared) {
        this.shared = shared;
        request = new SettingsRequest(settings, new CompletableFuture<>());
        output = new OutputDevice(settings);
        capture = new Capture(shared);
        midiInputs = new MidiInputs(shared.midi);
        output.search();
        loop = new AudioLoop(new Synth(timing(settings)), output.sink(), shared);
        control = new ControlThread(loop.synth, shared);
        audioThread = Threads.startUrgent("isochron-audio", loop);
        status = describe();
        thread = Threads.start("isochron-devices", this::work);
    }

    AudioStatus status() {
        return status;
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
            try {
                check(current.settings(), searches);
            } catch (RuntimeException | LinkageError | ServiceConfigurationError driverFault) {
                Threads.report(driverFault);
            }
            status = describe();
            current.done().complete(null);
            searchedNanos = searches ? System.nanoTime() : searchedNanos;
            LockSupport.parkNanos(CHECK_EVERY_NANOS);
        }
        shutDown();
    }

    private void check(AudioSettings settings, boolean searches) {
        output.configure(settings);
        if (!output.dropIfDead() && searches) {
            output.search();
        }
        Optional<String> hung = loop.synth.hungModule();
        hung.ifPresent(control::bypassHung);
        if (hung.isPresent() || !audioThread.isAlive() || !timing(settings).equals(loop.synth.timing())) {
            replaceSynth(timing(settings), hung.isPresent());
        }
        loop.sink = output.sink();
        capture.update(listens() ? settings.input() : AudioSettings.NO_DEVICE, output.sink(), searches);
        if (searches) {
            // With a thread on every core, a patch that is too heavy would freeze the whole computer.
            if (output.sink() instanceof LineSink
                    && settings.threads() < Runtime.getRuntime().availableProcessors()) {
                realTime.promote();
            }
            midiInputs.update(settings.ignoredMidiInputs());
        }
    }

    /** A thread that hangs cannot be ended, so it is left behind with its synth. */
    private void replaceSynth(Timing timing, boolean hangs) {
        loop.stop();
        boolean hasEnded = !hangs && Threads.awaitEnd(audioThread);
        if (!hasEnded) {
            realTime.demoteSynth();
        }
        Recording recording = shared.recording;
        if (recording != null && timing.sampleRate() != loop.synth.timing().sampleRate()) {
            recording.abandon("the sample rate changed");
        }
        loop = new AudioLoop(new Synth(timing), output.sink(), shared);
        audioThread = Threads.startUrgent("isochron-audio", loop);
        control.moveTo(loop.synth, hasEnded);
    }

    private Timing timing(AudioSettings settings) {
        return Timing.live(output.sink().sampleRate()).withThreads(settings.threads());
    }

    private boolean listens() {
        return loop.synth.circuit().units().stream()
                .anyMatch(unit -> unit.spec().type().equals(CoreModules.AUDIO_IN)
                        && !unit.module().bypassed());
    }

    private AudioStatus describe() {
        List<String> problems = new ArrayList<>();
        output.problem().ifPresent(problems::add);
        for (String path : control.hungModules()) {
            problems.add("The module " + SafeText.quoted(path) + " hung, and is bypassed.");
        }
        capture.problem().ifPresent(problems::add);
        problems.addAll(midiInputs.problems());
        Sink sink = output.sink();
        return new AudioStatus(
                output.device(),
                capture.device(),
                sink.sampleRate(),
                sink.bufferFrames(),
                (sink.bufferFrames() + 2.0 * sink.chunkFrames()) / sink.sampleRate(),
                midiInputs.names(),
                problems);
    }

    private void shutDown() {
        midiInputs.close();
        capture.close();
        fadeOut();
        loop.stop();
        output.close();
        boolean isIdle = control.close() && Threads.awaitEnd(audioThread);
        if (isIdle) {
            loop.synth.close();
        } else {
            realTime.demoteSynth();
        }
        status = describe();
    }

    /** Closing a line throws away what it holds, and would cut the sound with a click. */
    private void fadeOut() {
        shared.volume = 0;
        if (!output.device().isEmpty()) {
            long end = System.nanoTime() + (long) (1e9 * (status.latencySeconds() + AudioLoop.VOLUME_SECONDS));
            while (end - System.nanoTime() > 0) {
                LockSupport.parkNanos(end - System.nanoTime());
            }
        }
    }
}
