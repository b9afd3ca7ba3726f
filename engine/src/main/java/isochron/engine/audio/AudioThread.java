package isochron.engine.audio;

import isochron.engine.schedule.Synth;
import isochron.engine.schedule.Timing;
import java.util.Optional;

/** Keeps a synth playing: it replaces the synth and its thread when the timing changes, or they hang or fail. Device thread only. */
final class AudioThread {
    final ControlThread control;

    private final SharedAudioState shared;
    private final RealTime realTime = new RealTime();
    private AudioLoop loop;
    private Thread thread;

    AudioThread(int threads, Sink sink, SharedAudioState shared) {
        this.shared = shared;
        loop = new AudioLoop(new Synth(timing(threads, sink)), sink, shared);
        control = new ControlThread(loop.synth, shared);
        thread = start(loop, shared);
    }

    Synth synth() {
        return loop.synth;
    }

    void keepPlaying(int threads, Sink sink) {
        Timing timing = timing(threads, sink);
        Optional<String> hung = loop.synth.hungModule();
        hung.ifPresent(control::bypassHung);
        if (hung.isPresent() || !thread.isAlive() || !timing.equals(loop.synth.timing())) {
            replace(timing, sink, hung.isPresent());
        }
        loop.sink = sink;
    }

    void askForRealTime() {
        // With a thread on every core, a patch that is too heavy would freeze the whole computer.
        if (loop.synth.timing().threads() < Runtime.getRuntime().availableProcessors()) {
            realTime.promote();
        }
    }

    /** Lets the chunk under way be the last. */
    void stop() {
        loop.stop();
    }

    /** Call it after {@link #stop}, once the sink cannot hold the thread up. */
    void close() {
        boolean isControlIdle = control.close();
        if (loop.synth.hungModule().isPresent() || !Threads.awaitEnd(thread)) {
            realTime.demoteSynth();
        }
        if (isControlIdle) {
            loop.synth.close();
        } else {
            // This ends the workers at once, and closes the modules if the one that hangs in being made ever returns.
            Threads.start("isochron-close", loop.synth::close);
        }
    }

    /** A thread that hangs cannot be ended, so it is left behind in its module. */
    private void replace(Timing timing, Sink sink, boolean hangs) {
        loop.stop();
        if (hangs || !Threads.awaitEnd(thread)) {
            realTime.demoteSynth();
        }
        Recording recording = shared.recording;
        if (recording != null && timing.sampleRate() != loop.synth.timing().sampleRate()) {
            recording.abandon("the sample rate changed");
        }
        loop = new AudioLoop(new Synth(timing), sink, shared);
        thread = start(loop, shared);
        control.moveTo(loop.synth);
    }

    private static Thread start(AudioLoop loop, SharedAudioState shared) {
        return Threads.startUrgent(
                "isochron-audio", () -> shared.faults.run("The sound failed, and was started again", loop));
    }

    private static Timing timing(int threads, Sink sink) {
        return Timing.live(sink.sampleRate()).withThreads(threads);
    }
}
