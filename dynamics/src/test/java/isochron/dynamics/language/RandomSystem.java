package isochron.dynamics.language;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A random system, which prints itself as each kind of source would. It shares no code with the parser's printer. */
final class RandomSystem {
    enum Notation {
        PLAIN,
        PAPER,
        LATEX,
        MATHEMATICA,
        PYTHON,
        MATLAB,
        XPPAUT
    }

    /** A leaf has a name or a number as its {@code what}, and any other node an operator or a function. */
    private record Node(String what, List<Node> parts) {
        Node(String what, Node... parts) {
            this(what, List.of(parts));
        }
    }

    private static final List<String> STATES = List.of("x", "y", "theta");
    private static final List<String> PARAMETERS = List.of("a", "mu", "omega");

    private final Random random;
    private final int size;

    /** Whether the last state has an equation of second order. */
    private final boolean hasSecondOrder;

    private final List<Node> rules = new ArrayList<>();
    private final List<String> values = new ArrayList<>();
    private Notation notation = Notation.PLAIN;

    RandomSystem(long seed) {
        random = new Random(seed);
        size = 1 + random.nextInt(3);
        hasSecondOrder = random.nextBoolean();
        for (int i = 0; i < size; i++) {
            rules.add(tree(4));
        }
        // Each parameter is used, so that each is a knob.
        Node all = new Node("*", new Node("*", new Node("a"), new Node("mu")), new Node("omega"));
        rules.set(0, new Node("-", rules.get(0), all));
        random.ints(7, 1, 40).forEach(tenths -> values.add(tenths / 10 + "." + tenths % 10));
    }

    String in(Notation chosen) {
        notation = chosen;
        List<String> names = new ArrayList<>(STATES.subList(0, size));
        boolean isFirstOrder = List.of(Notation.PLAIN, Notation.PYTHON, Notation.MATLAB, Notation.XPPAUT)
                .contains(chosen);
        List<String> rates =
                new ArrayList<>(rules.stream().map(rule -> print(rule, 0)).toList());
        if (hasSecondOrder && isFirstOrder) {
            names.add(last() + "_dot");
            rates.add(size - 1, last() + "_dot");
        }
        List<String> starts = values.subList(3, 3 + names.size());
        String given = each(PARAMETERS, values, (name, value) -> letter(name) + "=" + value, ", ");
        return switch (chosen) {
            case PLAIN ->
                "param " + given + "\n" + each(names, rates, (name, rate) -> name + "' = " + rate, "\n") + "\nstart "
                        + each(STATES.subList(0, size), starts, (name, value) -> name + " = " + value, ", ");
            case XPPAUT ->
                each(names, rates, (name, rate) -> "d" + name + "/dt=" + rate, "\n") + "\npar " + given + "\ninit "
                        + each(STATES.subList(0, size), starts, (name, value) -> name + "=" + value, " ") + "\ndone";
            case PAPER ->
                each(names, rates, this::equation, ",\n") + "\nwhere " + given + " and "
                        + each(names, starts, (name, value) -> letter(name) + "(0) = " + value, ", ") + ".";
            case LATEX ->
                "\\begin{align}\n" + each(names, rates, this::equation, " \\\\\n") + "\n\\end{align}\nwith $" + given
                        + "$, $" + each(names, starts, (name, value) -> letter(name) + "(0) = " + value, " \\quad ")
                        + "$";
            case MATHEMATICA ->
                given.replace(",", ";") + ";\nNDSolve[{" + each(names, rates, this::equation, ",\n") + ", "
                        + each(names, starts, (name, value) -> letter(name) + "[0] == " + value, ", ")
                        + "}, x, {t, 0, 9}]";
            case PYTHON ->
                "def f(t, s, " + given + "):\n    " + String.join(", ", names) + ", = s\n    return ["
                        + String.join(",\n", rates) + "]\nsolve_ivp(f, (0, 9), [" + vector(starts, ", ") + "])";
            case MATLAB ->
                "ode45(@f, [0 9], [" + vector(starts, " ") + "]);\nfunction r = f(t, s)\n" + given.replace(",", ";")
                        + ";\n"
                        + each(names, names, (name, same) -> name + " = s(" + (names.indexOf(name) + 1) + ");", "\n")
                        + "\nr = [" + String.join("\n", rates) + "];\nend";
        };
    }

    private String vector(List<String> starts, String between) {
        return String.join(between, starts.subList(0, size)) + (hasSecondOrder ? between + "0" : "");
    }

    private String last() {
        return STATES.get(size - 1);
    }

    /** Some have their terms on the left, or a factor on the derivative. */
    private String equation(String state, String rate) {
        String derivative = derivative(state, hasSecondOrder && state.equals(last()) ? 2 : 1);
        String equals = notation == Notation.MATHEMATICA ? " == " : notation == Notation.LATEX ? " &= " : " = ";
        return switch (random.nextInt(3)) {
            case 0 -> derivative + " - (" + rate + ")" + equals + "0";
            case 1 -> letter("mu") + " " + derivative + equals + "(" + rate + ") " + letter("mu");
            default -> derivative + equals + rate;
        };
    }

    private String derivative(String state, int order) {
        String name = letter(state);
        int form = notation == Notation.MATHEMATICA ? 0 : random.nextInt(3);
        if (form == 0) {
            return name + "'".repeat(order) + (notation == Notation.MATHEMATICA ? "[t]" : "");
        } else if (notation == Notation.LATEX) {
            String power = order == 1 ? "" : "^2";
            return form == 1
                    ? "\\" + "d".repeat(order) + "ot{" + name + "}"
                    : "\\frac{d" + power + name + "}{dt" + power + "}";
        }
        return form == 1
                ? name + (order == 1 ? "\u0307" : "\u0308")
                : order == 1 ? "d" + name + "/dt" : "d²" + name + "/dt²";
    }

    private Node tree(int depth) {
        int kind = depth == 0 ? random.nextInt(4) : random.nextInt(14);
        return switch (kind) {
            case 0 -> new Node(pick("2", "3", "0.5", "1.25"));
            case 1 -> new Node(PARAMETERS.get(random.nextInt(3)));
            case 2 -> new Node(STATES.get(random.nextInt(size)));
            case 3 -> new Node(hasSecondOrder && random.nextBoolean() ? "rate" : pick("x", "t"));
            case 4 -> new Node("negative", tree(depth - 1));
            case 5 -> new Node("^", tree(depth - 1), new Node(pick("2", "3")));
            case 6 -> new Node(pick("sin", "cos", "tanh", "abs"), tree(depth - 1));
            default -> new Node(pick("+", "-", "*", "*", "/"), tree(depth - 1), tree(depth - 1));
        };
    }

    /** {@code context} is 0 in a sum, 1 in a product and 2 where only an atom needs no brackets. */
    private String print(Node node, int context) {
        if (node.parts.isEmpty()) {
            return leaf(node.what);
        }
        Node first = node.parts.get(0);
        Node second = node.parts.get(node.parts.size() - 1);
        return switch (node.what) {
            case "+", "-" -> bracketed(print(first, 0) + " " + node.what + " " + print(second, 1), context > 0);
            case "negative" -> bracketed("-" + print(first, 2), true);
            case "*" ->
                bracketed(
                        product(
                                print(first, first.what.equals("/") ? 2 : 1),
                                print(second, second.what.equals("^") ? 1 : 2)),
                        context > 1);
            case "/" ->
                bracketed(
                        notation == Notation.LATEX
                                ? "\\frac{" + print(first, 0) + "}{" + print(second, 0) + "}"
                                : print(first, 1) + "/" + print(second, 2),
                        context > 1);
            case "^" -> bracketed(print(first, 2) + power(second.what), context > 1);
            default -> call(node.what, print(first, 0));
        };
    }

    /** Print has a sign only where it would otherwise be unclear. */
    private String product(String left, String right) {
        boolean isTypeset =
                notation == Notation.PAPER || notation == Notation.LATEX || notation == Notation.MATHEMATICA;
        if (!isTypeset || Character.isDigit(right.charAt(0)) || right.matches("(?:\\\\left)?\\(t.*")) {
            return left + (notation == Notation.MATLAB ? ".*" : notation == Notation.LATEX ? " \\cdot " : "*") + right;
        }
        return left + (notation == Notation.PAPER && !left.endsWith("t") && !left.endsWith("²") ? "" : " ") + right;
    }

    private String power(String exponent) {
        return switch (notation) {
            case PAPER -> exponent.equals("2") ? "²" : "³";
            case PYTHON -> "**" + exponent;
            case LATEX -> pick("^" + exponent, "^{" + exponent + "}");
            default -> "^" + exponent;
        };
    }

    private String call(String function, String argument) {
        return switch (notation) {
            case MATHEMATICA ->
                function.substring(0, 1).toUpperCase(Locale.ROOT) + function.substring(1) + "[" + argument + "]";
            case LATEX ->
                function.equals("abs")
                        ? "\\left|" + argument + "\\right|"
                        : "\\" + function + bracketed(argument, true);
            case PYTHON -> "np." + function + "(" + argument + ")";
            case PAPER -> " " + function + "(" + argument + ")";
            default -> function + "(" + argument + ")";
        };
    }

    private String leaf(String name) {
        boolean hasDerivatives =
                notation == Notation.PAPER || notation == Notation.LATEX || notation == Notation.MATHEMATICA;
        if (name.equals("rate")) {
            String rate = hasDerivatives ? derivative(last(), 1) : last() + "_dot";
            return rate.contains("/") ? "(" + rate + ")" : rate;
        }
        return switch (notation) {
            case MATHEMATICA -> letter(name) + (STATES.contains(name) ? "[t]" : "");
            case XPPAUT -> pick(name, name.toUpperCase(Locale.ROOT));
            default -> letter(name);
        };
    }

    private String letter(String name) {
        int greek = List.of("theta", "mu", "omega").indexOf(name);
        return greek < 0
                ? name
                : switch (notation) {
                    case PAPER -> "θμω".substring(greek, greek + 1);
                    case LATEX -> "\\" + name + " ";
                    case MATHEMATICA -> "\\[" + name.substring(0, 1).toUpperCase(Locale.ROOT) + name.substring(1) + "]";
                    default -> name;
                };
    }

    private String bracketed(String text, boolean isNeeded) {
        return !isNeeded ? text : notation == Notation.LATEX ? "\\left(" + text + "\\right)" : "(" + text + ")";
    }

    private String pick(String... choices) {
        return choices[random.nextInt(choices.length)];
    }

    private static String each(
            List<String> names, List<String> values, BiFunction<String, String, String> form, String between) {
        return IntStream.range(0, names.size())
                .mapToObj(i -> form.apply(names.get(i), values.get(i)))
                .collect(Collectors.joining(between));
    }
}
