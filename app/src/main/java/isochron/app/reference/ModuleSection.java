package isochron.app.reference;

import static isochron.app.reference.Markdown.code;
import static isochron.app.reference.Markdown.escaped;
import static isochron.app.reference.Markdown.row;

import isochron.api.Input;
import isochron.api.ModuleSpec;
import isochron.api.Output;
import isochron.api.Port;
import isochron.api.Setting;
import isochron.app.plot.Labels;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** What the reference says of one module below its summary: equations, inputs, outputs, settings and source. */
final class ModuleSection {
    private static final int DIGITS = 7;

    private ModuleSection() {}

    static List<String> blocks(ModuleSpec spec) {
        List<String> blocks = new ArrayList<>();
        if (!spec.equations().isBlank()) {
            blocks.add(Markdown.listing(spec.equations()));
        }
        addTable(
                blocks,
                spec.inputs().stream().map(ModuleSection::input).toList(),
                "input",
                "range",
                "default",
                "meaning");
        addTable(blocks, spec.outputs().stream().map(ModuleSection::output).toList(), "output", "signal", "meaning");
        addTable(
                blocks,
                spec.settings().stream().map(ModuleSection::setting).toList(),
                "setting",
                "values",
                "default",
                "meaning");
        if (!spec.source().isBlank()) {
            blocks.add("Source: " + escaped(spec.source()));
        }
        return blocks;
    }

    private static void addTable(List<String> blocks, List<String> rows, String... headings) {
        if (!rows.isEmpty()) {
            blocks.add(Markdown.table(List.of(headings), rows));
        }
    }

    private static String input(Input input) {
        String range =
                input.hasKnob() ? (range(input.min(), input.max()) + " " + escaped(input.unit())).strip() : kind(input);
        boolean goesFurther = input.lowerLimit() != input.min() || input.upperLimit() != input.max();
        if (input.hasKnob() && goesFurther) {
            boolean isFree = input.lowerLimit() == -Input.UNLIMITED && input.upperLimit() == Input.UNLIMITED;
            range += " (" + (isFree ? "any" : range(input.lowerLimit(), input.upperLimit())) + ")";
        }
        return row(code(input.name()), range, Labels.plain(input.initial(), DIGITS), escaped(input.help()));
    }

    private static String output(Output output) {
        return row(code(output.name()), kind(output) + (output.isMono() ? ", one voice" : ""), escaped(output.help()));
    }

    private static String setting(Setting<?> setting) {
        Object initial = setting.initial();
        String usual = initial instanceof Number number
                ? Labels.plain(number.doubleValue(), DIGITS)
                : code(initial.toString());
        if (setting instanceof Setting.Text text) {
            usual = text.initial().isBlank() ? "empty" : text.initial().contains("\n") ? "an example" : usual;
        }
        return row(code(setting.name()), values(setting), usual, escaped(setting.help()));
    }

    private static String values(Setting<?> setting) {
        if (setting instanceof Setting.Choice choice) {
            return codes(choice.options());
        }
        if (setting instanceof Setting.Count count) {
            return range(count.min(), count.max());
        }
        if (setting instanceof Setting.Decimal decimal) {
            return range(decimal.min(), decimal.max());
        }
        if (setting instanceof Setting.Points points) {
            List<String> presets =
                    points.presets().stream().map(Setting.Preset::name).toList();
            return range(points.min(), points.max()) + " points `[x, y]`, or " + codes(presets);
        }
        return setting instanceof Setting.Toggle ? codes(List.of("true", "false")) : "text";
    }

    private static String codes(List<String> words) {
        return words.stream().map(Markdown::code).collect(Collectors.joining(", "));
    }

    private static String range(double from, double to) {
        return Labels.plain(from, DIGITS) + " to " + Labels.plain(to, DIGITS);
    }

    private static String kind(Port port) {
        return port.kind().name().toLowerCase(Locale.ROOT);
    }
}
