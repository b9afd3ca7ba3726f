package isochron.engine.render;

import isochron.engine.catalog.Catalog;
import isochron.engine.circuit.Circuit;
import isochron.engine.circuit.Problem;
import isochron.engine.midi.Score;
import isochron.engine.patch.Patch;
import isochron.engine.patch.PortRef;
import isochron.engine.schedule.Synth;
import isochron.engine.schedule.Tap;
import isochron.engine.schedule.Timing;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Describes a render, and then runs it. */
public final class Render {
    private static final int CHUNK_FRAMES = 4096;

    private final Patch patch;
    private final List<PortRef> taps = new ArrayList<>();
    private @Nullable Catalog catalog;
    private @Nullable Score score;
    private double seconds = 3;
    private int rate = 48_000;
    private int block = Timing.DEFAULT_BLOCK_FRAMES;
    private int threads = 1;
    private int note = 60;

    private Render(Patch patch) {
        this.patch = patch;
    }

    public static Render of(Patch patch) {
        return new Render(patch);
    }

    public Render catalog(Catalog types) {
        catalog = types;
        return this;
    }

    public Render seconds(double length) {
        seconds = length;
        return this;
    }

    public Render rate(int framesPerSecond) {
        rate = framesPerSecond;
        return this;
    }

    public Render block(int frames) {
        block = frames;
        return this;
    }

    public Render threads(int count) {
        threads = count;
        return this;
    }

    /** The MIDI note that is held for most of the render, when there is no score. */
    public Render note(int midiNote) {
        note = midiNote;
        return this;
    }

    public Render midi(Score song) {
        score = song;
        return this;
    }

    /** Takes these outputs untouched, one channel for each voice, in place of the stereo output. */
    public Render tap(String... outputs) {
        List.of(outputs).forEach(output -> taps.add(PortRef.parse(output)));
        return this;
    }

    /** Renders to {@code [channel][frame]}. */
    public float[][] toArrays() {
        Circuit circuit = Circuit.of(patch, catalog != null ? catalog : Catalog.builtIn());
        circuit.problems().stream().filter(Problem::isError).findFirst().ifPresent(problem -> {
            throw new IllegalArgumentException(problem.toString());
        });
        Score song = score != null
                ? score
                : Score.builder().note(0, 0.8 * seconds, note, 100).build();
        int total = (int) Math.round(seconds * rate);
        int chunk = Math.max(1, CHUNK_FRAMES / block) * block;
        try (Synth synth = new Synth(new Timing(rate, block, threads, false))) {
            List<Tap> open =
                    taps.stream().map(port -> synth.tapOutput(port, chunk)).toList();
            synth.load(circuit);
            if (open.stream().anyMatch(tap -> tap.voices() == 0)) {
                throw new IllegalArgumentException("Not all of " + taps + " are outputs");
            }
            float[][] result = new float
                    [open.isEmpty() ? 2 : open.stream().mapToInt(Tap::voices).sum()][total];
            float[][] stereo = new float[2][chunk];
            int event = 0;
            for (int done = 0; done < total; done += chunk) {
                int frames = Math.min(chunk, total - done);
                for (; event < song.size() && Math.round(song.seconds(event) * rate) < done + frames; event++) {
                    int ahead = (int) (Math.round(song.seconds(event) * rate) - done);
                    synth.midi(ahead, 0, song.status(event), song.data1(event), song.data2(event));
                }
                synth.process(stereo[0], stereo[1], frames);
                int channel = 0;
                for (Tap tap : open) {
                    for (int voice = 0; voice < tap.voices(); voice++) {
                        tap.read(voice, tap.position(), stereo[0], frames);
                        System.arraycopy(stereo[0], 0, result[channel++], done, frames);
                    }
                }
                for (; open.isEmpty() && channel < 2; channel++) {
                    System.arraycopy(stereo[channel], 0, result[channel], done, frames);
                }
            }
            return result;
        }
    }
}
