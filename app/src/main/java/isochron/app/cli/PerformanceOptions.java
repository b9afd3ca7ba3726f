package isochron.app.cli;

import isochron.api.Input;
import isochron.api.ModuleSpec;
import isochron.api.Setting;
import isochron.app.value.ValueParser;
import isochron.engine.circuit.Circuit;
import isochron.engine.circuit.Problem;
import isochron.engine.circuit.Spelling;
import isochron.engine.circuit.Unit;
import isochron.engine.core.CoreModules;
import isochron.engine.core.Tunings;
import isochron.engine.io.BadInputException;
import isochron.engine.io.Place;
import isochron.engine.io.SafeText;
import isochron.engine.midi.MidiFile;
import isochron.engine.midi.Score;
import isochron.engine.patch.PanelControl;
import isochron.engine.patch.Patch;
import isochron.engine.patch.PortRef;
import isochron.engine.render.Drums;
import isochron.engine.render.Render;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** What {@code render} and {@code play} share: the patch, the changes to it, the song and the length. */
final class PerformanceOptions {
    private static final Pattern ASSIGNMENT = Pattern.compile("([^=]+)=(.*)", Pattern.DOTALL);
    private static final double SHORTEST_SECONDS = 0.001;
    private static final int MAX_THREADS = 256;

    @Parameters(paramLabel = "PATCH", description = CommonOptions.PATCH_HELP)
    String patch = "";

    @Option(names = "--midi", paramLabel = "FILE", description = "Play a MIDI file, without its drum channel 10.")
    @Nullable
    Path midi;

    @Option(
            names = "--seconds",
            converter = Converters.Seconds.class,
            paramLabel = "S",
            description = "Stop after this long.")
    @Nullable
    Double seconds;

    @Option(
            names = "--set",
            paramLabel = "ID.INPUT=VALUE",
            description = "Turn a knob, or change a setting. NAME=VALUE turns a control of the panel.")
    private List<String> assignments = new ArrayList<>();

    @Option(names = "--scl", paramLabel = "FILE", description = "Tune the keys to a Scala scale.")
    private @Nullable Path scl;

    @Option(names = "--kbm", paramLabel = "FILE", description = "With --scl: a Scala keyboard mapping.")
    private @Nullable Path kbm;

    @Option(names = "--oversample", paramLabel = "N", description = "Run every module at 1, 2, 4 or 8 times the rate.")
    private @Nullable Integer oversample;

    @Option(names = "--threads", paramLabel = "N", description = "Share the work. The sound is the same.")
    @Nullable
    Integer threads;

    /** The patch with the changes that the options ask for. */
    Circuit circuit(CommonOptions common) throws IOException {
        checkUsage(common);
        Circuit circuit = common.open(patch);
        for (String assignment : assignments) {
            circuit = assigned(circuit, assignment, common);
        }
        if (oversample != null) {
            circuit = Circuit.of(circuit.patch().withOversample(oversample), circuit.catalog());
        }
        if (scl != null) {
            expect(circuit, CoreModules.MIDI_IN, "--scl", common);
            circuit = Circuit.of(Tunings.apply(circuit.patch(), scl, kbm), circuit.catalog());
        }
        return circuit;
    }

    Optional<Score> song(Circuit circuit, CommonOptions common) throws IOException {
        if (midi == null) {
            return Optional.empty();
        }
        MidiFile song = Drums.leftOut(MidiFile.read(midi), circuit);
        song.warnings().forEach(common::warn);
        expect(circuit, CoreModules.MIDI_IN, "--midi", common);
        return Optional.of(song.score());
    }

    /** Warns if the patch lacks the module without which something has no effect. */
    static void expect(Circuit circuit, String type, String purpose, CommonOptions common) {
        if (circuit.units().stream().noneMatch(unit -> unit.spec().type().equals(type))) {
            common.warn("the patch has no " + type + " for " + purpose);
        }
    }

    private void checkUsage(CommonOptions common) {
        if (threads != null) {
            common.requireWithin("--threads", threads, 1, MAX_THREADS);
        }
        if (seconds != null) {
            common.requireWithin("--seconds", seconds, SHORTEST_SECONDS, Render.LONGEST_SECONDS);
        }
        if (oversample != null && !Patch.OVERSAMPLES.contains(oversample)) {
            throw common.misuse("--oversample must be 1, 2, 4 or 8, not " + oversample);
        }
        if (kbm != null && scl == null) {
            throw common.misuse("--kbm needs --scl");
        }
    }

    private static Circuit assigned(Circuit circuit, String assignment, CommonOptions common) throws BadInputException {
        Place place = Place.of("--set " + assignment);
        Matcher parts = ASSIGNMENT.matcher(assignment);
        Optional<PortRef> target =
                parts.matches() ? target(circuit, parts.group(1).strip(), place) : Optional.empty();
        if (target.isEmpty()) {
            throw common.misuse("--set takes ID.INPUT=VALUE, like osc.freq=440, not " + SafeText.quoted(assignment));
        }
        Circuit result = Circuit.of(changed(circuit, target.get(), parts.group(2), place), circuit.catalog());
        for (Problem problem : result.problems()) {
            if (problem.isError()) {
                throw new BadInputException(place, problem.toString());
            } else if (!circuit.problems().contains(problem)) {
                common.warn(place.say(problem.toString()));
            }
        }
        return result;
    }

    /** What a name stands for: a control of the panel, or else ID.INPUT. Empty if it has the form of neither. */
    private static Optional<PortRef> target(Circuit circuit, String name, Place place) throws BadInputException {
        Optional<PortRef> control = circuit.patch().control(name).map(PanelControl::input);
        int dot = name.lastIndexOf('.');
        if (control.isEmpty() && dot > 0 && dot < name.length() - 1) {
            return Optional.of(new PortRef(
                    name.substring(0, dot).strip(), name.substring(dot + 1).strip()));
        }
        List<String> names =
                circuit.patch().panel().stream().map(PanelControl::name).toList();
        if (control.isEmpty() && !names.isEmpty()) {
            throw unknown("the panel has no control", name, names, place);
        }
        return control;
    }

    private static Patch changed(Circuit circuit, PortRef target, String value, Place place) throws BadInputException {
        ModuleSpec spec = circuit.spec(target.module()).orElse(null);
        if (spec == null) {
            List<String> paths = circuit.units().stream().map(Unit::path).toList();
            throw unknown("there is no module", target.module(), paths, place);
        }
        Optional<Input> input = spec.input(target.port());
        if (input.isPresent()) {
            String unit = input.get().unit();
            double number = ValueParser.parse(value, unit)
                    .orElseThrow(() -> new BadInputException(place, ValueParser.refusal(value, unit)));
            return circuit.patch().withKnob(target, number);
        }
        List<String> names = new ArrayList<>();
        for (Setting<?> setting : spec.settings()) {
            if (setting.name().equals(target.port())) {
                return circuit.patch().configure(target.toString(), ValueParser.textFor(setting, value));
            }
            names.add(setting.name());
        }
        names.addAll(spec.inputs().stream().map(Input::name).toList());
        throw unknown(spec.type() + " has no input or setting", target.port(), names, place);
    }

    private static BadInputException unknown(String denial, String name, List<String> known, Place place) {
        return new BadInputException(
                place, denial + " " + SafeText.quoted(name) + "." + Spelling.suggestion(name, known));
    }
}
