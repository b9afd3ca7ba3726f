package isochron.app.cli;

import isochron.app.plot.RenderPlot;
import isochron.engine.circuit.Circuit;
import isochron.engine.circuit.Unit;
import isochron.engine.core.CoreModules;
import isochron.engine.io.BadInputException;
import isochron.engine.io.FileType;
import isochron.engine.io.Place;
import isochron.engine.io.SafeText;
import isochron.engine.midi.Midi;
import isochron.engine.render.Render;
import isochron.engine.render.Rendered;
import isochron.engine.schedule.Timing;
import isochron.engine.wav.SampleFormat;
import isochron.engine.wav.SoundWriter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code isochron render}. */
@Command(
        name = "render",
        description = "Render a patch to a WAV, AIFF or FLAC file.",
        sortOptions = false,
        abbreviateSynopsis = true,
        footer = {
            "",
            "Without --seconds it lasts as long as the song or the input and its tail, or else 3 s.",
            "Example: isochron render fm-bell --note 72 -o bell.wav"
        })
public final class RenderCommand implements Callable<Integer> {
    private static final int MIN_RATE = 8_000;
    private static final int MAX_RATE = 768_000;
    private static final int MAX_BLOCK = 65_536;

    @Option(
            names = {"-o", "--output"},
            required = true,
            converter = OutputPath.class,
            paramLabel = "OUT.wav",
            description = "The file to write: .wav, .aiff or .flac, or - for standard output.")
    private Path output = Path.of("");

    @Option(
            names = "--note",
            paramLabel = "N",
            converter = Converters.Note.class,
            description = "Without --midi: a note to hold, like 60 or A4 (default 60). Several are a chord.")
    private List<Integer> notes = new ArrayList<>();

    @Mixin
    private PerformanceOptions performance = new PerformanceOptions();

    @Option(
            names = "--rate",
            converter = Converters.Rate.class,
            paramLabel = "HZ",
            description = "The sample rate (default 48000).")
    private int rate = 48_000;

    @Option(names = "--block", paramLabel = "FRAMES", description = "The block size (default 64).")
    private int block = Timing.DEFAULT_BLOCK_FRAMES;

    @Option(names = "--format", paramLabel = "s16|s24|f32", description = "The samples (default s24; f32 with --tap).")
    private @Nullable SampleFormat format;

    @Option(names = "--dither", description = "Write 16 bits, with triangular dither.")
    private boolean isDithered;

    @Option(
            names = "--type",
            paramLabel = "wav|aiff|flac",
            description = "For a name that does not say, such as - (default wav).")
    private @Nullable String typeName;

    @Option(
            names = "--tap",
            paramLabel = "ID.OUTPUT",
            description = "Write this output untouched, a channel for each voice, in place of the stereo sound.")
    private List<String> taps = new ArrayList<>();

    @Option(
            names = "--input",
            paramLabel = "FILE",
            description = "Play a WAV, AIFF, FLAC, Ogg or MP3 file into core.audio-in.")
    private @Nullable Path input;

    @Option(
            names = "--plot",
            converter = OutputPath.class,
            paramLabel = "FILE.png",
            description = "Draw the waveform and the spectrogram too.")
    private @Nullable Path plot;

    @Mixin
    private CommonOptions common = new CommonOptions();

    private @Nullable RenderPlot drawing;

    @Override
    public Integer call() throws IOException {
        checkUsage();
        FileType type = checkFiles();
        SampleFormat samples = samples(type);
        Render render = describe(performance.circuit(common)).dither(isDithered);
        if (typeName != null) {
            render.fileType(type);
        }
        if (plot != null) {
            render.onSamples((channels, frames) -> drawing(channels.length).add(channels, frames));
        }
        Rendered result;
        try (Interruption interruption = new Interruption();
                RenderProgress progress = new RenderProgress(common.err(), RenderProgress.isTerminal())) {
            result = render.cancelWhen(interruption::hasHappened)
                    .progress(progress)
                    .toFile(output, samples);
        } catch (IllegalArgumentException unfit) {
            throw new BadInputException(Place.of(performance.patch), String.valueOf(unfit.getMessage()));
        }
        report(result, samples);
        if (plot != null) {
            drawing(result.channels()).write(plot);
        }
        return ExitCode.OK;
    }

    private void checkUsage() {
        common.requireWithin("--rate", rate, MIN_RATE, MAX_RATE);
        common.requireWithin("--block", block, 1, MAX_BLOCK);
        notes.forEach(note -> common.requireWithin("--note", note, 0, Midi.MAX_DATA));
        if (!notes.isEmpty() && performance.midi != null) {
            throw common.misuse("give --midi or --note, not both");
        }
        if (isDithered && format != null && format != SampleFormat.S16) {
            throw common.misuse("--dither is for --format s16: the rounding of finer samples cannot be heard");
        }
        for (String tap : taps) {
            if (!tap.matches(".+\\.[^.]+")) {
                throw common.misuse("--tap takes ID.OUTPUT, like osc.out, not " + SafeText.quoted(tap));
            }
        }
    }

    private FileType checkFiles() throws IOException {
        List<FileType> types = SoundWriter.TYPES.stream()
                .filter(type -> typeName == null || type.extensions().contains(typeName.toLowerCase(Locale.ROOT)))
                .toList();
        if (types.isEmpty()) {
            throw common.misuse("--type takes wav, aiff or flac, not " + SafeText.quoted(String.valueOf(typeName)));
        }
        FileType type = common.checkOutput(output, types);
        if (plot != null) {
            common.checkOutput(plot, List.of(FileType.PNG));
            if (CommonOptions.isStandardOutput(plot) && CommonOptions.isStandardOutput(output)) {
                throw common.misuse("-o and --plot cannot both go to standard output");
            }
        }
        return type;
    }

    private SampleFormat samples(FileType type) {
        if (format == SampleFormat.F32 && type == FileType.FLAC) {
            throw common.misuse("a FLAC file cannot hold floats; take --format s24, or write WAV or AIFF");
        } else if (format != null) {
            return format;
        }
        return isDithered
                ? SampleFormat.S16
                : taps.isEmpty() || type == FileType.FLAC ? SampleFormat.S24 : SampleFormat.F32;
    }

    private Render describe(Circuit circuit) throws IOException {
        Render render = Render.of(circuit.patch())
                .catalog(circuit.catalog())
                .rate(rate)
                .block(block)
                .threads(Objects.requireNonNullElse(performance.threads, 1))
                .tap(taps.toArray(String[]::new));
        performance.song(circuit, common).ifPresent(render::midi);
        if (performance.seconds != null) {
            render.seconds(performance.seconds);
        }
        if (!notes.isEmpty()) {
            warnOfLostNotes(circuit);
            render.chord(notes);
        }
        if (input != null) {
            PerformanceOptions.expect(circuit, CoreModules.AUDIO_IN, "--input", common);
            render.input(input);
        }
        return render;
    }

    private void warnOfLostNotes(Circuit circuit) {
        int voices = circuit.units().stream()
                .filter(unit -> unit.spec().type().equals(CoreModules.MIDI_IN))
                .mapToInt(Unit::voices)
                .max()
                .orElse(0);
        if (notes.size() > 1 && notes.stream().distinct().count() > voices) {
            common.warn("the chord has " + notes.size() + " notes, and the patch's keys play " + voices + " at once");
        }
    }

    private RenderPlot drawing(int channels) {
        if (drawing == null) {
            drawing = new RenderPlot(SafeText.line(performance.patch), rate, channels);
        }
        return drawing;
    }

    private void report(Rendered result, SampleFormat samples) {
        result.warnings().forEach(common::warn);
        if (result.cutOff()) {
            common.warn("the sound does not die away, so it was cut off; --seconds sets the length");
        }
        if (result.peak() > 1 && samples != SampleFormat.F32) {
            common.warn("samples beyond full scale were clipped; --format f32 keeps them in WAV or AIFF");
        }
        String level = result.peak() == 0
                ? "silent"
                : String.format(Locale.ROOT, "peak %.1f dBFS", 20 * Math.log10(result.peak()));
        if (result.limitedFrames() > 0) {
            level +=
                    String.format(Locale.ROOT, ", limited for %.2f s", (double) result.limitedFrames() / result.rate());
        }
        String channels = result.channels() == 1 ? "1 channel" : result.channels() + " channels";
        common.report(
                output,
                String.format(Locale.ROOT, "%.2f s, %s, %d Hz, %s", result.seconds(), channels, result.rate(), level));
    }
}
