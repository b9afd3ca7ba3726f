package isochron.dynamics.language;

import isochron.dynamics.language.Statement.Form;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** Prints a system in the plain language, with every knob's range and every state's start. */
final class PlainText {
    private PlainText() {}

    /** All but the start. */
    static String of(List<Definition> definitions, Equations equations) {
        StringBuilder parameters = new StringBuilder();
        StringBuilder lets = new StringBuilder();
        StringBuilder rest = new StringBuilder();
        Form before = Form.RATE;
        for (Definition definition : definitions) {
            String name = definition.name().text();
            switch (definition.form()) {
                case PARAM -> parameters.append(parameter(definition, equations));
                case LET, VALUE ->
                    lets.append("let " + name + arguments(definition) + " = " + definition.formula() + "\n");
                case RATE -> rest.append(name + "' = " + definition.formula() + "\n");
                case NEXT -> rest.append("next " + name + " = " + definition.formula() + "\n");
                case WHEN -> rest.append("when " + definition.formula() + ":\n");
                case ASSIGN ->
                    rest.insert(
                            rest.length() - 1,
                            (before == Form.WHEN ? " " : ", ") + name + " = " + definition.formula());
                case ANGLE -> rest.append("angle " + name + "\n");
                case OUT -> rest.append("out " + definition.formula() + "\n");
                case START -> {}
            }
            before = definition.form();
        }
        return parameters.append(lets).append(rest).toString();
    }

    static String start(List<Definition> definitions, Equations equations) {
        return equations.states().stream()
                .map(state -> state.name() + " = "
                        + definitions.stream()
                                .filter(each ->
                                        each.form() == Form.START && each.name().is(state.name()))
                                .map(each -> each.formula().toString())
                                .findFirst()
                                .orElse("0"))
                .collect(Collectors.joining(", ", "start ", "\n"));
    }

    /** The shortest decimal that is read as this number. */
    static String number(double value) {
        BigDecimal decimal = BigDecimal.valueOf(value).stripTrailingZeros();
        return Math.abs(decimal.scale()) > 9 && decimal.precision() < 9 ? decimal.toString() : decimal.toPlainString();
    }

    static Optional<Equations.Parameter> knob(Definition parameter, Equations equations) {
        return equations.parameters().stream()
                .filter(each -> parameter.name().is(each.name()))
                .findFirst();
    }

    private static String parameter(Definition definition, Equations equations) {
        String value = definition.name().text() + " = " + definition.formula();
        return knob(definition, equations)
                .map(knob -> "param " + value + " in " + number(knob.min()) + ".." + number(knob.max())
                        + (knob.help().isEmpty() ? "" : "  # " + knob.help()) + "\n")
                .orElse("let " + value + "\n");
    }

    private static String arguments(Definition function) {
        return function.arguments().isEmpty()
                ? ""
                : function.arguments().stream().map(Token::text).collect(Collectors.joining(", ", "(", ")"));
    }
}
