package isochron.app.compatibility;

import isochron.api.Input;
import isochron.api.ModuleSpec;
import isochron.api.Port;
import isochron.api.Setting;
import isochron.engine.catalog.Catalog;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** All that a saved patch relies on in the built-in modules, as one fact to a line. */
final class Contract {
    private Contract() {}

    /** A port that has been renamed still has its facts under each former name. */
    static Set<String> facts(Catalog catalog) {
        Set<String> facts = new TreeSet<>();
        for (Catalog.Entry entry : catalog.entries()) {
            ModuleSpec spec = entry.spec();
            facts.add(spec.type());
            Stream.of(
                            spec.inputs().stream().flatMap(input -> named("input", input, values(input))),
                            spec.outputs().stream()
                                    .flatMap(output -> named("output", output, output.isMono() ? " is mono" : "")),
                            spec.settings().stream().flatMap(Contract::facts))
                    .flatMap(lines -> lines)
                    .forEach(fact -> facts.add(spec.type() + " " + fact));
        }
        return facts;
    }

    private static Stream<String> named(String direction, Port port, String rest) {
        return Stream.concat(Stream.of(port.name()), port.formerNames().stream())
                .map(name -> direction + " " + name + rest);
    }

    private static String values(Input input) {
        return " = " + text(input.initial()) + " in " + range(input.lowerLimit(), input.upperLimit());
    }

    private static Stream<String> facts(Setting<?> setting) {
        Stream<String> accepted = Stream.empty();
        if (setting instanceof Setting.Choice choice) {
            accepted = choice.options().stream();
        } else if (setting instanceof Setting.Count count) {
            accepted = Stream.of(range(count.min(), count.max()));
        } else if (setting instanceof Setting.Decimal decimal) {
            accepted = Stream.of(range(decimal.min(), decimal.max()));
        } else if (setting instanceof Setting.Points points) {
            accepted = points.presets().stream()
                    .map(preset -> preset.name() + " as"
                            + preset.value().stream()
                                    .map(point -> " " + text(point.x()) + "," + text(point.y()))
                                    .collect(Collectors.joining()));
        }
        return Stream.concat(Stream.of("= " + text(setting.initial())), accepted.map(value -> "takes " + value))
                .map(fact -> "setting " + setting.name() + " " + fact);
    }

    private static String range(double from, double to) {
        return text(from) + ".." + text(to);
    }

    /** Nine decimals are the same on every JDK; the shortest form of a double is not. */
    private static String text(Object value) {
        return value instanceof Number number
                ? String.format(Locale.ROOT, "%.9f", number.doubleValue()).replaceFirst("\\.?0+$", "")
                : '"' + value.toString().replace("\n", "\\n") + '"';
    }
}
