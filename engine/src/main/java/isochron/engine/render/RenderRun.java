package isochron.engine.render;

import isochron.api.Status;
import isochron.engine.circuit.Unit;
import isochron.engine.core.CoreModules;
import isochron.engine.io.SafeText;
import isochron.engine.midi.Score;
import isochron.engine.schedule.Synth;
import isochron.engine.schedule.Tap;
import isochron.engine.wav.SoundReader;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One run of a job through a synth, in chunks of a fixed size. */
final class RenderRun implements Closeable {
    private static final int CHUNK_FRAMES = 4096;
    private static final double DEFAULT_SECONDS = 3;

    /** The rest of the render is left for the release. */
    private static final double HELD_FRACTION = 0.8;

    private static final int HELD_VELOCITY = 100;

    /** Takes the first {@code frames} samples of each channel. The arrays are used again. */
    interface Sink {
        void write(float[][] channels, int frames) throws IOException;
    }

    private final RenderJob job;
    private final @Nullable SoundReader input;
    private final Score score;
    private final long minFrames;
    private final boolean hasTail;
    private final TailDetector tail;
    private final int chunkFrames;
    private final Synth synth;
    private int nextEvent;

    /** Opens the input. No module is made before {@link #run}. */
    RenderRun(RenderJob job) throws IOException {
        this.job = job;
        input = job.input() == null ? null : SoundReader.open(job.input(), job.rate(), 2);
        Score song = job.score();
        hasTail = job.seconds() == null && (song != null || input != null);
        double played = Math.max(
                song == null ? 0 : song.lengthSeconds(), input == null ? 0 : (double) input.frames() / job.rate());
        double seconds = hasTail ? played : Objects.requireNonNullElse(job.seconds(), DEFAULT_SECONDS);
        if (seconds > Render.LONGEST_SECONDS) {
            closeInput();
            throw new IOException(String.format(
                    Locale.ROOT,
                    "the render would last %,.0f s, which is over the limit of %,d s",
                    seconds,
                    Render.LONGEST_SECONDS));
        }
        double held = hasTail ? seconds : HELD_FRACTION * seconds;
        boolean hasClock = job.circuit().units().stream()
                .anyMatch(unit -> unit.spec().type().equals(CoreModules.MIDI_CLOCK));
        score = song != null ? song.asPlayed(hasClock) : chord(job.notes(), held);
        tail = new TailDetector(job.rate(), Render.maxDelaySeconds(job.circuit()));
        minFrames = job.frames(seconds);
        int block = job.timing().blockFrames();
        chunkFrames = Math.max(1, CHUNK_FRAMES / block) * block;
        synth = new Synth(job.timing());
    }

    int channels() {
        return job.taps().isEmpty()
                ? 2
                : job.taps().stream().mapToInt(job.circuit()::voices).sum();
    }

    long minFrames() {
        return minFrames;
    }

    /** The most frames that the sink is given. */
    long maxFrames() {
        return minFrames + (hasTail ? tail.maxFrames() : 0);
    }

    /** Safe on any thread. A tail's length is not known ahead, so it is not counted. */
    double fractionDone() {
        return Math.min(1, (double) synth.position() / Math.max(1, minFrames));
    }

    /** Safe on any thread. */
    Optional<String> hungModule() {
        return synth.hungModule();
    }

    Rendered run(Sink sink) throws IOException {
        List<Tap> taps = job.taps().stream()
                .map(port -> synth.tapOutput(port, chunkFrames))
                .toList();
        synth.load(job.circuit());
        float[][] in = new float[2][chunkFrames];
        float[][] stereo = new float[2][chunkFrames];
        float[][] out = taps.isEmpty() ? stereo : new float[channels()][chunkFrames];
        HeldBack held = new HeldBack(sink);
        float peak = 0;
        int latency = skipLatency(in, stereo);
        for (long done = 0; done < maxFrames() && !tail.isOver(); done = synth.position() - latency) {
            int frames = play(in, stereo, (int) Math.min(chunkFrames, maxFrames() - done));
            read(taps, out, frames);
            peak = Math.max(peak, peak(out, frames));
            tail.listen(out, (int) Math.max(0, Math.min(frames, minFrames - done)), frames);
            held.write(out, frames, minFrames + tail.frames());
        }
        long frames = minFrames + tail.frames();
        held.endAt(frames);
        long limited = taps.isEmpty() ? synth.limitedFrames() : 0;
        return new Rendered(job.rate(), out.length, frames, peak, limited, tail.isCutOff(), warnings());
    }

    @Override
    public void close() throws IOException {
        synth.close();
        closeInput();
    }

    /** Takes the delay of oversampling out of the input and the output, and says how many frames that was. */
    private int skipLatency(float[][] in, float[][] stereo) throws IOException {
        int latency = synth.latencyFrames();
        if (input != null && latency > 0) {
            input.read(in, latency);
            synth.preroll(in[0], in[1]);
        }
        for (int left = latency; left > 0; ) {
            left -= play(in, stereo, left);
        }
        return latency;
    }

    /** Makes at most so many frames, and says how many. */
    private int play(float[][] in, float[][] stereo, int wanted) throws IOException {
        int frames = scheduleMidi(synth.position(), wanted);
        if (input != null) {
            input.read(in, frames);
        }
        synth.process(in[0], in[1], stereo[0], stereo[1], frames);
        return frames;
    }

    /** Says how many frames may now be made: fewer than were wanted if their messages did not all fit. */
    private int scheduleMidi(long now, int frames) {
        for (; nextEvent < score.size(); nextEvent++) {
            long ahead = job.frames(score.seconds(nextEvent)) - now;
            if (ahead >= frames) {
                break;
            }
            if (!synth.midi((int) ahead, 0, score.status(nextEvent), score.data1(nextEvent), score.data2(nextEvent))) {
                return (int) Math.max(1, ahead);
            }
        }
        return frames;
    }

    private static Score chord(List<Integer> notes, double seconds) {
        Score.Builder chord = Score.builder();
        notes.forEach(note -> chord.note(0, seconds, note, HELD_VELOCITY));
        return chord.build();
    }

    private static void read(List<Tap> taps, float[][] channels, int frames) {
        int channel = 0;
        for (Tap tap : taps) {
            for (int voice = 0; voice < tap.voices(); voice++) {
                tap.read(voice, tap.position(), channels[channel++], frames);
            }
        }
    }

    private static float peak(float[][] channels, int frames) {
        float peak = 0;
        for (float[] channel : channels) {
            for (int i = 0; i < frames; i++) {
                peak = Math.max(peak, Math.abs(channel[i]));
            }
        }
        return peak;
    }

    /** Closes the synth, as that may fail too. */
    private List<String> warnings() {
        List<String> warnings = new ArrayList<>(input == null ? List.of() : input.warnings());
        Map<String, String> faults = synth.faults();
        for (Unit unit : job.circuit().units()) {
            Status status = synth.status(unit.path());
            String fault = faults.get(unit.path());
            if (fault != null || status.isProblem()) {
                warnings.add(SafeText.line(fault != null ? fault : "module \"" + unit.path() + "\": " + status.text()));
            }
        }
        synth.close();
        synth.closeFaults().forEach(fault -> warnings.add(SafeText.line(fault)));
        return warnings;
    }

    private void closeInput() throws IOException {
        if (input != null) {
            input.close();
        }
    }
}
