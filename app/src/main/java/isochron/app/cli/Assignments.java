package isochron.app.cli;

import isochron.api.Input;
import isochron.api.ModuleSpec;
import isochron.api.Setting;
import isochron.app.value.ValueParser;
import isochron.engine.circuit.Circuit;
import isochron.engine.circuit.Problem;
import isochron.engine.circuit.Spelling;
import isochron.engine.circuit.Unit;
import isochron.engine.io.BadInputException;
import isochron.engine.io.Place;
import isochron.engine.io.SafeText;
import isochron.engine.patch.PanelControl;
import isochron.engine.patch.Patch;
import isochron.engine.patch.PortRef;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.Option;

/** The mixin for {@code --set}. */
public final class Assignments {
    private static final Pattern ASSIGNMENT = Pattern.compile("([^=]+)=(.*)", Pattern.DOTALL);

    @Option(
            names = "--set",
            paramLabel = "ID.INPUT=VALUE",
            description = "Turn a knob, or change a setting. NAME=VALUE turns a control of the panel.")
    private List<String> assignments = new ArrayList<>();

    /** The circuit with the knobs turned and the settings changed. */
    public Circuit applyTo(Circuit original, CommonOptions common) throws BadInputException {
        Circuit circuit = original;
        for (String assignment : assignments) {
            circuit = assigned(circuit, assignment, common);
        }
        return circuit;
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
