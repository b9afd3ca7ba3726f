package isochron.app.cli;

import isochron.app.plot.RenderPlot;
import isochron.engine.circuit.Circuit;
import isochron.engine.core.CoreModules;
import isochron.engine.io.BadInputException;
import isochron.engine.io.FileType;
import isochron.engine.io.OutputGuard;
import isochron.engine.io.Place;
import isochron.engine.io.SafeText;
import isochron.engine.midi.Midi;
import isochron.engine.render.Render;
import isochron.engine.render.Rendered;
import isochron.engine.schedule.Timing;
import isochron.engine.wav.SampleFormat;
import isochron.engine.wav.WavReader;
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
        description = "Render a patch to a WAV file.",
        sortOptions = false,
        abbreviateSynopsis = true,
        footer = {
            "",
            "Without --seconds it lasts as long as the song or the input and its tail, or else 3 s.",
            "Example: isochron render fm-bell --note 72 -o bell.wav"
        })
public final class RenderCommand implements Callable<Integer> {
    private static final int LOWEST_RATE = 8_000;
    private static final int HIGHEST_RATE = 768_000;
    private static final int LARGEST_BLOCK = 65_536;
    private static final int PLOT_CHUNK_FRAMES = 4096;

    @Option(
            names = {"-o", "--output"},
            required = true,
            converter = OutputPath.class,
            paramLabel = "OUT.wav",
            description = "The file to write.")
    private Path output = Path.of("");

    @Option(names = "--note", paramLabel = "N", description = "Without --midi: the MIDI note to hold (default 60).")
    private @Nullable Integer note;

    @Mixin
    private PerformanceOptions performance = new PerformanceOptions();

    @Option(names = "--rate", paramLabel = "HZ", description = "The sample rate (default 48000).")
    private int rate = 48_000;

    @Option(names = "--block", paramLabel = "FRAMES", description = "The block size (default 64).")
    private int block = Timing.DEFAULT_BLOCK_FRAMES;

    @Option(names = "--format", paramLabel = "s16|s24|f32", description = "The samples (default s24; f32 with --tap).")
    private @Nullable SampleFormat format;

    @Option(
            names = "--tap",
            paramLabel = "ID.OUTPUT",
            description = "Write this output untouched, a channel for each voice, in place of the stereo sound.")
    private List<String> taps = new ArrayList<>();

    @Option(names = "--input", paramLabel = "FILE.wav", description = "Play a WAV file into core.audio-in.")
    private @Nullable Path input;

    @Option(
            names = "--plot",
            converter = OutputPath.class,
            paramLabel = "FILE.png",
            description = "Draw the waveform and the spectrogram too.")
    private @Nullable Path plot;

    @Mixin
    private CommonOptions common = new CommonOptions();

    @Override
    public Integer call() throws IOException {
        checkUsage();
        SampleFormat samples = format != null ? format : taps.isEmpty() ? SampleFormat.S24 : SampleFormat.F32;
        Render render = describe(performance.circuit(common));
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
            draw(result, plot);
        }
        return ExitCode.OK;
    }

    private void checkUsage() throws IOException {
        common.requireWithin("--rate", rate, LOWEST_RATE, HIGHEST_RATE);
        common.requireWithin("--block", block, 1, LARGEST_BLOCK);
        if (note != null) {
            common.requireWithin("--note", note, 0, Midi.MAX_DATA);
            if (performance.midi != null) {
                throw common.misuse("give --midi or --note, not both");
            }
        }
        for (String tap : taps) {
            if (!tap.matches(".+\\.[^.]+")) {
                throw common.misuse("--tap takes ID.OUTPUT, like osc.out, not " + SafeText.quoted(tap));
            }
        }
        common.checkOutput(output, List.of(FileType.WAV));
        if (plot != null) {
            common.checkOutput(plot, List.of(FileType.PNG));
            if (OutputGuard.isStream(output)) {
                throw common.misuse("--plot draws the file that -o wrote, so -o cannot be a pipe or a device");
            }
        }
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
        if (note != null) {
            render.note(note);
        }
        if (input != null) {
            PerformanceOptions.expect(circuit, CoreModules.AUDIO_IN, "--input", common);
            render.input(input);
        }
        return render;
    }

    private void draw(Rendered result, Path picture) throws IOException {
        RenderPlot drawing = new RenderPlot(SafeText.line(performance.patch), result.rate(), result.channels());
        float[][] chunk = new float[result.channels()][PLOT_CHUNK_FRAMES];
        try (WavReader sound = WavReader.open(output, result.rate(), result.channels())) {
            for (long left = result.frames(); left > 0; left -= PLOT_CHUNK_FRAMES) {
                int frames = (int) Math.min(left, PLOT_CHUNK_FRAMES);
                sound.read(chunk, frames);
                drawing.add(chunk, frames);
            }
        }
        drawing.write(picture);
    }

    private void report(Rendered result, SampleFormat samples) {
        result.warnings().forEach(common::warn);
        if (result.cutOff()) {
            common.warn("the sound does not die away, so it was cut off; --seconds sets the length");
        }
        if (result.peak() > 1 && samples != SampleFormat.F32) {
            common.warn("samples beyond full scale were clipped; --format f32 keeps them");
        }
        String level = result.peak() == 0
                ? "silent"
                : String.format(Locale.ROOT, "peak %.1f dBFS", 20 * Math.log10(result.peak()));
        if (result.limitedFrames() > 0) {
            level +=
                    String.format(Locale.ROOT, ", limited for %.2f s", (double) result.limitedFrames() / result.rate());
        }
        String channels = result.channels() == 1 ? "1 channel" : result.channels() + " channels";
        common.out()
                .println(Place.of(output.toString())
                        .say(String.format(
                                Locale.ROOT,
                                "%.2f s, %s, %d Hz, %s",
                                result.seconds(),
                                channels,
                                result.rate(),
                                level)));
    }
}
