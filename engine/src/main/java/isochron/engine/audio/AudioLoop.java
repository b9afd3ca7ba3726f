package isochron.engine.audio;

import isochron.api.dsp.Signals;
import isochron.engine.midi.Midi;
import isochron.engine.schedule.Synth;
import org.jspecify.annotations.Nullable;

/** The audio thread's work: one synth, chunk after chunk, into whichever sink there is. */
final class AudioLoop implements Runnable {
    /** The volume crosses its whole range in this time, which is too slow to click. */
    static final double VOLUME_SECONDS = 0.02;

    /** A silenced patch comes back within this time, so that the note that ends the silence keeps its attack. */
    private static final double RESUME_SECONDS = 0.002;

    final Synth synth;

    /** Always one of the synth's rate. */
    volatile Sink sink;

    private final SharedAudioState shared;
    private final MidiFeed midi;
    private final double sampleRate;
    private final float[] inLeft = new float[Sink.MAX_CHUNK_FRAMES];
    private final float[] inRight = new float[Sink.MAX_CHUNK_FRAMES];
    private final float[] left = new float[Sink.MAX_CHUNK_FRAMES];
    private final float[] right = new float[Sink.MAX_CHUNK_FRAMES];
    private volatile boolean isStopped;
    private @Nullable Sink lastSink;
    private @Nullable SongPlayback song;
    private double gain;
    private double silenceGain;

    AudioLoop(Synth synth, Sink sink, SharedAudioState shared) {
        this.synth = synth;
        this.sink = sink;
        this.shared = shared;
        sampleRate = synth.timing().sampleRate();
        midi = new MidiFeed(shared.midi, synth, System.nanoTime());
        silenceGain = shared.isSilenced ? 0 : 1;
    }

    void stop() {
        isStopped = true;
    }

    @Override
    public void run() {
        while (!isStopped) {
            sink.drive(this);
        }
    }

    @SuppressWarnings("ReferenceEquality") // A sink is the same only if it is the very same.
    boolean playsInto(Sink target) {
        return !isStopped && sink == target;
    }

    @SuppressWarnings("ReferenceEquality") // A sink is the same only if it is the very same.
    void playChunk(Sink target, int frames) {
        long began = System.nanoTime();
        midi.feed(began, frames, target.bufferFrames());
        feedSong(frames);
        ClockBridge capture = shared.capture;
        if (target.receive(synth, inLeft, inRight, frames)) {
            synth.process(inLeft, inRight, left, right, frames);
        } else if (capture == null) {
            synth.process(left, right, frames);
        } else {
            capture.take(inLeft, inRight, frames);
            synth.process(inLeft, inRight, left, right, frames);
        }
        if (isStopped) {
            return; // If a module hung meanwhile, the shared state is another thread's by now.
        }
        applySilence(frames);
        Recording recording = shared.recording;
        if (recording != null) {
            recording.take(left, right, frames);
        }
        if (target != lastSink) {
            lastSink = target;
            gain = 0; // A device that joins in the middle of a note fades in.
        }
        applyVolume(frames);
        shared.meters.measure(left, right, frames, sampleRate, System.nanoTime() - began);
        if (!target.write(left, right, frames)) {
            shared.meters.countDropout();
        }
    }

    @SuppressWarnings("ReferenceEquality") // Playing one score again is another song.
    private void feedSong(int frames) {
        SongPlayback wanted = shared.song;
        SongPlayback next = wanted == null || wanted.isOver() ? null : wanted;
        if (song != null && song != next && !synth.midi(0, MidiQueue.SONG, Midi.RESET, 0, 0)) {
            return;
        }
        song = next;
        if (next != null) {
            next.feed(synth, frames);
        }
    }

    private void applySilence(int frames) {
        double step = (shared.isSilenced ? -1 / VOLUME_SECONDS : 1 / RESUME_SECONDS) / sampleRate;
        for (int i = 0; i < frames && (silenceGain < 1 || step < 0); i++) {
            silenceGain = Signals.clamp(silenceGain + step, 0, 1);
            left[i] *= (float) silenceGain;
            right[i] *= (float) silenceGain;
        }
    }

    private void applyVolume(int frames) {
        double volume = shared.volume;
        double step = 1 / (VOLUME_SECONDS * sampleRate);
        for (int i = 0; i < frames; i++) {
            gain = Signals.clamp(volume, gain - step, gain + step);
            left[i] *= (float) gain;
            right[i] *= (float) gain;
        }
    }
}
