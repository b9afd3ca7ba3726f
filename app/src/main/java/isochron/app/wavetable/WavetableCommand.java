package isochron.app.wavetable;

import isochron.api.Input;
import isochron.app.cli.Assignments;
import isochron.app.cli.CommonOptions;
import isochron.app.cli.OutputPath;
import isochron.app.map.MapAxis;
import isochron.app.value.ValueParser;
import isochron.engine.circuit.Circuit;
import isochron.engine.io.BadInputException;
import isochron.engine.io.FileType;
import isochron.engine.io.Place;
import isochron.engine.io.SafeText;
import isochron.engine.patch.PortRef;
import isochron.engine.schedule.PatchTooLargeException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code isochron wavetable}. */
@Command(
        name = "wavetable",
        description = "Sweep a knob of an oscillator into a wavetable for Serum, Vital or Surge.",
        sortOptions = false,
        abbreviateSynopsis = true,
        footer = {"", "Example: isochron wavetable welcome --tap osc.out --sweep osc.mu -o bite.wav"})
public final class WavetableCommand implements Callable<Integer> {
    private static final Pattern PORT = Pattern.compile("[^=]+\\.[^=.]+");
    private static final Pattern SWEEP = Pattern.compile("(" + PORT + ")(?:=(.+?)\\.\\.(.+))?");

    @Parameters(paramLabel = "PATCH", description = CommonOptions.PATCH_HELP)
    private String patch = "";

    @Option(
            names = {"-o", "--output"},
            required = true,
            converter = OutputPath.class,
            paramLabel = "OUT.wav",
            description = "The file to write.")
    private Path file = Path.of("");

    @Option(names = "--tap", required = true, paramLabel = "ID.OUTPUT", description = "The output whose wave is taken.")
    private String tap = "";

    @Option(
            names = "--sweep",
            required = true,
            paramLabel = "ID.INPUT[=FROM..TO]",
            description = "The knob that moves from frame to frame (default: over its whole travel).")
    private String knob = "";

    @Option(names = "--frames", paramLabel = "N", description = "2 to 256 (default 64).")
    private int frames = Wavetable.DEFAULT_FRAMES;

    @Mixin
    private Assignments assignments = new Assignments();

    @Mixin
    private CommonOptions common = new CommonOptions();

    @Override
    public Integer call() throws IOException {
        common.requireWithin("--frames", frames, 2, Wavetable.MAX_FRAMES);
        Matcher parts = SWEEP.matcher(knob);
        if (!PORT.matcher(tap).matches()) {
            throw common.misuse("--tap is written like osc.out, not " + SafeText.quoted(tap));
        } else if (!parts.matches()) {
            throw common.misuse("--sweep is written like osc.mu or osc.mu=0..5, not " + SafeText.quoted(knob));
        }
        common.checkOutput(file, List.of(FileType.WAV));
        Circuit circuit = assignments.applyTo(common.open(patch), common);
        Wavetable table;
        try {
            Sweep sweep = new Sweep(circuit, PortRef.parse(tap), PortRef.parse(parts.group(1)));
            Input input = sweep.input();
            MapAxis range = parts.group(2) == null
                    ? sweep.travel()
                    : MapAxis.over(input, number(parts.group(2), input), number(parts.group(3), input));
            table = new Wavetable(sweep, range, frames);
        } catch (IllegalArgumentException | PatchTooLargeException unfit) {
            throw new BadInputException(Place.of(patch), String.valueOf(unfit.getMessage()));
        }
        table.warnings().forEach(common::warn);
        table.write(file);
        common.report(file, table.summary());
        return ExitCode.OK;
    }

    private double number(String text, Input input) {
        return ValueParser.parse(text, input.unit())
                .orElseThrow(() -> common.misuse(ValueParser.refusal(text, input.unit())));
    }
}
