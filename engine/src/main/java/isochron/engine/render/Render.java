package isochron.engine.render;

import isochron.engine.catalog.Catalog;
import isochron.engine.circuit.Circuit;
import isochron.engine.circuit.Problem;
import isochron.engine.core.CoreModules;
import isochron.engine.io.BadInputException;
import isochron.engine.io.FileType;
import isochron.engine.io.OutputGuard;
import isochron.engine.io.SafeText;
import isochron.engine.midi.Midi;
import isochron.engine.midi.Score;
import isochron.engine.patch.Patch;
import isochron.engine.patch.PortRef;
import isochron.engine.schedule.Timing;
import isochron.engine.wav.SampleFormat;
import isochron.engine.wav.SoundWriter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleConsumer;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Describes a render, and then runs it. The same description always gives the same samples.
 *
 * <p>Unless {@link #seconds} says otherwise, it lasts as long as the song or the input and then until the sound has died
 * away, or three seconds if there is neither.
 */
public final class Render {
    /** Eleven days. At any rate, the frames then fit exactly in a {@code double}. */
    public static final int LONGEST_SECONDS = 1_000_000;

    /** A module may wait for its calibration in a render, so far more than a live block's time has to pass. */
    private static final Duration HUNG_AFTER = Duration.ofSeconds(30);

    private static final double MAX_DELAY_SECONDS = 300;

    private final Patch patch;
    private final List<PortRef> taps = new ArrayList<>();
    private @Nullable Catalog catalog;
    private @Nullable Score score;
    private @Nullable Path input;
    private @Nullable Double seconds;
    private int rate = 48_000;
    private int block = Timing.DEFAULT_BLOCK_FRAMES;
    private int threads = 1;
    private List<Integer> notes = List.of(Midi.MIDDLE_C);
    private List<FileType> types = SoundWriter.TYPES;
    private boolean isDithered;
    private ObjIntConsumer<float[][]> listener = (channels, frames) -> {};
    private DoubleConsumer progress = fraction -> {};
    private BooleanSupplier cancelled = () -> false;

    private Render(Patch patch) {
        this.patch = patch;
    }

    public static Render of(Patch patch) {
        return new Render(patch);
    }

    /** How long a circuit may be silent and still have an echo to come: its delays end to end, up to five minutes. */
    public static double maxDelaySeconds(Circuit circuit) {
        double sum = circuit.units().stream()
                .mapToDouble(unit -> unit.spec().maxDelaySeconds())
                .sum();
        return Math.min(sum, MAX_DELAY_SECONDS);
    }

    /** The module types to use, in place of {@link Catalog#builtIn}. */
    public Render catalog(Catalog modules) {
        catalog = modules;
        return this;
    }

    /** The exact length. */
    public Render seconds(double length) {
        if (!(length >= 0 && length <= LONGEST_SECONDS)) {
            throw new IllegalArgumentException("A render lasts from 0 to " + LONGEST_SECONDS + " s, not " + length);
        }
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
        return chord(List.of(midiNote));
    }

    /** Several notes in place of the one of {@link #note}. */
    public Render chord(List<Integer> midiNotes) {
        notes = List.copyOf(midiNotes);
        return this;
    }

    /** What {@link #toFile} writes where the name does not say, as with a pipe: WAV unless this says AIFF or FLAC. */
    public Render fileType(FileType type) {
        if (!SoundWriter.TYPES.contains(type)) {
            throw new IllegalArgumentException("A render is one of " + SoundWriter.TYPES + ", not " + type);
        }
        types = List.of(type);
        return this;
    }

    /** Whether {@link #toFile} adds triangular dither to samples of 16 bits. It is the same in every render. */
    public Render dither(boolean isWanted) {
        isDithered = isWanted;
        return this;
    }

    /** Is given each chunk that {@link #toFile} writes, with its number of frames, on the thread that renders. */
    public Render onSamples(ObjIntConsumer<float[][]> chunks) {
        listener = chunks;
        return this;
    }

    /** Plays every channel of a score. {@link Drums} takes out the one that has no pitches. */
    public Render midi(Score song) {
        score = song;
        return this;
    }

    /** Plays a sound file, of any rate, into {@code core.audio-in}. */
    public Render input(Path file) {
        input = file;
        return this;
    }

    /** Takes these outputs untouched, one channel for each voice, in place of the stereo output. */
    public Render tap(String... outputs) {
        List.of(outputs).forEach(output -> taps.add(PortRef.parse(output)));
        return this;
    }

    /** Is told the fraction done, 0..1, some twenty times a second, on the thread that calls {@link #toFile}. */
    public Render progress(DoubleConsumer fractionDone) {
        progress = fractionDone;
        return this;
    }

    /** Is asked as often whether {@link #toFile} should give up. Interrupting its thread has the same effect. */
    public Render cancelWhen(BooleanSupplier isCancelled) {
        cancelled = isCancelled;
        return this;
    }

    /**
     * Renders to {@code [channel][frame]}, on this thread.
     *
     * @throws IllegalArgumentException if the patch has an error, or a tap is not an output
     * @throws UncheckedIOException if the input cannot be read
     */
    public float[][] toArrays() {
        try (RenderRun render = new RenderRun(job(circuit()))) {
            ArraySink arrays = new ArraySink(render.channels(), render.minFrames());
            return arrays.first(render.run(arrays::write).frames());
        } catch (IOException failure) {
            throw new UncheckedIOException(failure.getMessage(), failure);
        }
    }

    /**
     * Renders to a WAV, AIFF or FLAC file, as its name says, or to a pipe, in constant memory. The name must pass {@link
     * OutputGuard}. Unless it succeeds, an earlier file of that name stays as it was.
     *
     * @throws IOException if a file cannot be read or written or a module hangs; the message is ready to be shown
     * @throws IllegalArgumentException if the patch has an error or nothing to hear, or a tap is not an output
     * @throws CancellationException if it was cancelled
     */
    public Rendered toFile(Path file, SampleFormat format) throws IOException {
        return toFile(file, format, HUNG_AFTER);
    }

    Rendered toFile(Path file, SampleFormat format, Duration hungAfter) throws IOException {
        Circuit circuit = circuit();
        if (taps.isEmpty()
                && circuit.units().stream().noneMatch(unit -> unit.spec().type().equals(CoreModules.OUTPUT))) {
            throw new IllegalArgumentException("there is nothing to hear: the patch has no " + CoreModules.OUTPUT);
        }
        if (input != null && !OutputGuard.isStream(file) && OutputGuard.isSameFile(input, file)) {
            throw new BadInputException(file, "the render would replace its own input");
        }
        FileType type = OutputGuard.check(file, types);
        return new FileRender(job(circuit), file, type, format, isDithered && format == SampleFormat.S16, listener)
                .run(progress, cancelled, hungAfter);
    }

    private Circuit circuit() {
        Circuit circuit = Circuit.of(patch, catalog != null ? catalog : Catalog.builtIn());
        circuit.problems().stream().filter(Problem::isError).findFirst().ifPresent(problem -> {
            throw new IllegalArgumentException(SafeText.line(problem.toString()));
        });
        return circuit;
    }

    private RenderJob job(Circuit circuit) {
        return new RenderJob(
                circuit, new Timing(rate, block, threads, false), List.copyOf(taps), score, notes, input, seconds);
    }
}
