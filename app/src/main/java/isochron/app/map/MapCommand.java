package isochron.app.map;

import isochron.api.Input;
import isochron.api.ModuleSpec;
import isochron.api.Output;
import isochron.api.Setting;
import isochron.app.cli.CommonOptions;
import isochron.app.cli.OutputPath;
import isochron.app.library.Library;
import isochron.app.value.ValueParser;
import isochron.engine.catalog.Catalog;
import isochron.engine.circuit.Circuit;
import isochron.engine.circuit.Spelling;
import isochron.engine.io.BadInputException;
import isochron.engine.io.FileType;
import isochron.engine.io.Place;
import isochron.engine.io.SafeText;
import isochron.engine.patch.PatchModule;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code isochron map}. */
@Command(
        name = "map",
        description = "Draw how a module sounds over the plane of two inputs, as a PNG.",
        sortOptions = false,
        abbreviateSynopsis = true,
        footer = {"", "Example: isochron map nonlinear.circle-map -x freq=0..44100 -y k -o tongues.png"})
public final class MapCommand implements Callable<Integer> {
    private static final Pattern AXIS = Pattern.compile("([^=]+)(?:=(.+?)\\.\\.(.+))?");
    private static final String AXIS_LABEL = "INPUT[=FROM..TO]";

    @Parameters(paramLabel = "TYPE|PATCH", description = "A module type, or with --module a patch.")
    private String source = "";

    @Option(
            names = {"-o", "--output"},
            required = true,
            converter = OutputPath.class,
            paramLabel = "OUT.png",
            description = "The file to write.")
    private Path file = Path.of("");

    @Option(names = "--module", paramLabel = "ID", description = "The patch's module, with its knobs and settings.")
    private @Nullable String moduleId;

    @Option(names = "-x", paramLabel = AXIS_LABEL, description = "The input that runs across.")
    private @Nullable String across;

    @Option(names = "-y", paramLabel = AXIS_LABEL, description = "The input that runs up.")
    private @Nullable String up;

    @Option(names = "--measure", paramLabel = "WHAT", description = "One of ${COMPLETION-CANDIDATES}.")
    private @Nullable MapMeasure measure;

    @Option(names = "--tap", paramLabel = "OUTPUT", description = "The output to measure (default out).")
    private @Nullable String output;

    @Option(names = "--set", paramLabel = "NAME=VALUE", description = "Turn another knob, or change a setting.")
    private Map<String, String> changes = new LinkedHashMap<>();

    @Option(names = "--cells", paramLabel = "N", description = "Cells along each side (default 128).")
    private int cells = 128;

    @Option(names = "--size", paramLabel = "PIXELS", description = "The side of the plane (default 512).")
    private int size = 512;

    @Mixin
    private CommonOptions common = new CommonOptions();

    @Override
    public Integer call() throws IOException {
        common.requireWithin("--cells", cells, 4, 2048);
        common.requireWithin("--size", size, 128, 4096);
        common.checkOutput(file, List.of(FileType.PNG));
        MappedModule mapped;
        ParameterMap map;
        try {
            mapped = changed(module());
            map = new ParameterMap(request(mapped));
        } catch (IllegalArgumentException unfit) {
            throw new BadInputException(Place.of(source), String.valueOf(unfit.getMessage()));
        }
        IntStream.range(0, Runtime.getRuntime().availableProcessors())
                .parallel()
                .forEach(core -> map.fill(() -> {}));
        map.fault().ifPresent(fault -> common.warn(fault + " Those cells are blank."));
        MapRequest request = map.request();
        String title = mapped.spec().name() + ": " + request.measure().label() + " of " + request.output();
        List<String> notes = new ArrayList<>();
        changes.forEach((name, value) -> notes.add(SafeText.line(name + " " + value)));
        MapFigure.write(map.picture(), title, String.join(", ", notes), size, file);
        String summary =
                title + " over " + request.x().input() + " and " + request.y().input();
        common.report(file, summary);
        return ExitCode.OK;
    }

    private PatchModule module() throws IOException {
        Catalog catalog = common.catalog();
        if (moduleId == null) {
            if (catalog.find(source).isEmpty()
                    && (Library.file(source).isPresent() || Library.names().contains(source))) {
                throw common.misuse("say with --module ID which of the patch's modules to map");
            }
            return PatchModule.of(MappedModule.ID, known("module type", source, catalog.types()));
        }
        Circuit circuit = common.open(source);
        Map<String, PatchModule> modules = new LinkedHashMap<>();
        circuit.patch().modules().forEach(module -> modules.put(module.id(), module));
        circuit.units().forEach(unit -> modules.put(unit.path(), unit.module()));
        return Objects.requireNonNull(modules.get(known("module", moduleId, List.copyOf(modules.keySet()))));
    }

    /** Settings come first, since they may bring knobs with them. */
    private MappedModule changed(PatchModule original) throws IOException {
        Catalog catalog = common.catalog();
        Map<String, Setting<?>> settings = new LinkedHashMap<>();
        catalog.find(original.type())
                .ifPresent(entry -> entry.spec().settings().forEach(setting -> settings.put(setting.name(), setting)));
        PatchModule module = original;
        for (Map.Entry<String, String> change : changes.entrySet()) {
            Setting<?> setting = settings.get(change.getKey());
            if (setting != null) {
                module = module.withSetting(setting.name(), ValueParser.textFor(setting, change.getValue()));
            }
        }
        ModuleSpec spec = new MappedModule(module, catalog).spec();
        List<String> names = Stream.concat(inputNames(spec).stream(), settings.keySet().stream())
                .toList();
        for (Map.Entry<String, String> change : changes.entrySet()) {
            if (!settings.containsKey(known("input or setting", change.getKey(), names))) {
                module = module.withInput(
                        change.getKey(),
                        number(change.getValue(), spec.input(change.getKey()).orElseThrow()));
            }
        }
        return new MappedModule(module, catalog);
    }

    private MapRequest request(MappedModule mapped) {
        List<Input> spare = mapped.inputsByInterest();
        spare.removeIf(input -> names(across, input) || names(up, input));
        MapAxis x = across == null ? mapped.axis(spare.remove(0)) : axis(mapped, across);
        MapAxis y = up == null ? mapped.axis(spare.remove(0)) : axis(mapped, up);
        List<String> outputs =
                mapped.spec().outputs().stream().map(Output::name).toList();
        String heard = output == null ? mapped.usualOutput().name() : known("output", output, outputs);
        return MapRequest.of(mapped, heard, x, y, measure == null ? mapped.usualMeasure() : measure, cells);
    }

    private MapAxis axis(MappedModule mapped, String text) {
        Matcher parts = AXIS.matcher(text);
        if (!parts.matches()) {
            throw common.misuse("an axis is written like k or k=0..1.5, not " + SafeText.quoted(text));
        }
        ModuleSpec spec = mapped.spec();
        Input input =
                spec.input(known("input", parts.group(1), inputNames(spec))).orElseThrow();
        return parts.group(2) == null
                ? mapped.axis(input)
                : MapAxis.over(input, number(parts.group(2), input), number(parts.group(3), input));
    }

    private double number(String text, Input input) {
        return ValueParser.parse(text, input.unit())
                .orElseThrow(() -> common.misuse(ValueParser.refusal(text, input.unit())));
    }

    private static boolean names(@Nullable String axis, Input input) {
        return axis != null && (axis + "=").startsWith(input.name() + "=");
    }

    private static List<String> inputNames(ModuleSpec spec) {
        return spec.inputs().stream().map(Input::name).toList();
    }

    private static String known(String what, String name, List<String> names) {
        if (!names.contains(name)) {
            throw new IllegalArgumentException(
                    "there is no " + what + " " + SafeText.quoted(name) + "." + Spelling.suggestion(name, names));
        }
        return name;
    }
}
