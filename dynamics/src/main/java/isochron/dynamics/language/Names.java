package isochron.dynamics.language;

import isochron.dynamics.language.Statement.Form;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** What kind of thing each name of a text is. One that the text does not define is a product of letters, or a new knob. */
final class Names {
    private final States states;
    private final String time;
    private final boolean isLatex;
    private final Remarks remarks;
    private final Map<String, Statement> defined = new LinkedHashMap<>();

    /** By their spelling without underscores, so that {@code omega_0} and {@code omega0} are one name. */
    private final Map<String, String> spellings = new HashMap<>();

    /** The undefined single letters that stand by themselves somewhere, other than before a bracket. */
    private final Set<String> letters = new HashSet<>();

    private final Set<String> timeConstants = new HashSet<>();
    private final Set<String> used = new HashSet<>();
    private final Map<String, Token> knobs = new LinkedHashMap<>();

    Names(List<Statement> statements, States states, String time, boolean isLatex, Remarks remarks) {
        this.states = states;
        this.time = time;
        this.isLatex = isLatex;
        this.remarks = remarks;
        for (Statement statement : statements) {
            if (Set.of(Form.PARAM, Form.LET, Form.VALUE).contains(statement.form())) {
                defined.putIfAbsent(statement.name().text(), statement);
            }
            List<Token> body = statement.body();
            for (int i = 0; i < body.size() - 1; i++) {
                String name = body.get(i).text();
                if (isTimeConstant(body, i)) {
                    timeConstants.add(name);
                }
                if (isDefined(name)) {
                    spellings.putIfAbsent(name.replace("_", ""), name);
                } else if (body.get(i).isName()
                        && !body.get(i + 1).is("(")
                        && Letters.of(name).size() == 1) {
                    letters.add(name);
                }
            }
        }
        defined.keySet().forEach(name -> spellings.putIfAbsent(name.replace("_", ""), name));
    }

    boolean isDefined(String name) {
        return defined.containsKey(name) || states.has(name);
    }

    boolean isState(String name) {
        return states.has(name);
    }

    /** Whether the text defines a name by a number alone. */
    boolean isNumber(String name) {
        Statement own = defined.get(name);
        return own != null && (own.form() == Form.PARAM || own.body().stream().noneMatch(Token::isName));
    }

    boolean isUsed(String name) {
        return used.contains(name);
    }

    boolean isLatex() {
        return isLatex;
    }

    boolean isFunction(String name) {
        Statement own = defined.get(name);
        return own == null
                ? !states.has(name) && BuiltIns.isFunction(name)
                : !own.arguments().isEmpty();
    }

    /** A function without {@code let} may be named without its arguments, as {@code m_inf} for {@code m_inf(V)}. */
    List<Token> impliedArguments(String function) {
        Statement own = defined.get(function);
        return own != null && own.form() == Form.VALUE ? own.arguments() : List.of();
    }

    /** The letters that have no value, at their first places. */
    List<Token> knobs() {
        return List.copyOf(knobs.values());
    }

    /** The tokens with each name in its proper spelling, and each run of letters as its factors. */
    List<Token> spelt(List<Token> tokens, Set<String> arguments) {
        Runs runs = new Runs(
                name -> isKnown(proper(name, arguments), arguments) || letters.contains(name),
                name -> arguments.contains(name) || states.has(proper(name, arguments)) || name.equals(time),
                isLatex);
        List<Token> spelt = new ArrayList<>();
        for (int i = 0; i < tokens.size(); i++) {
            Token token = tokens.get(i);
            if (!token.isName() || tokens.get(i + 1).is("'")) {
                spelt.add(token);
                continue;
            } else if (token.is("t") && !time.equals("t") && !arguments.contains("t") && !isStep()) {
                throw token.error(
                        "`t` is taken for the time, which this text calls "
                                + token.as(time).shown(),
                        "Give `t` another name.");
            }
            Token name = token.as(proper(token.text(), arguments));
            boolean isBesideStar =
                    Tokens.at(tokens, i - 1).is("*") || tokens.get(i + 1).is("*");
            boolean isKnown = isKnown(name.text(), arguments)
                    || BuiltIns.provides(name.text())
                    || BuiltIns.isMissing(name.text())
                    || timeConstants.contains(name.text());
            Optional<List<String>> factors = isKnown ? Optional.empty() : runs.factors(name.text(), isBesideStar);
            if (factors.isPresent()
                    && (factors.get().stream().allMatch(runs::isExplained)
                            || slipFor(name).isEmpty())) {
                spelt.addAll(product(name, factors.get(), runs, arguments));
            } else {
                spelt.add(name);
            }
        }
        return spelt;
    }

    /** Takes note of a name that a formula uses. {@code after} has the tokens that follow it. */
    void use(Token name, List<Token> after) {
        String text = name.text();
        used.add(text);
        if (name.is("e") && !isDefined(text) && !after.get(0).is("^")) {
            remarks.add(name, "`e` is read as Euler's number, 2.718.");
            remarks.offerLines("Make `e` a knob", "e = 1");
        }
        if (isDefined(text) || BuiltIns.provides(text) || text.endsWith("'")) {
            return;
        }
        refuseIfDoubtful(name, after);
        if (knobs.putIfAbsent(text, name) == null) {
            spellings.putIfAbsent(text.replace("_", ""), text);
            remarks.add(name, name.shown() + " has no value, so it is a knob, set to 1." + doubtAbout(name, after));
        }
    }

    /** In {@code τw dw/dt} and {@code .../τw}, the state's letter is a subscript that has lost its lowering. */
    private static boolean isTimeConstant(List<Token> tokens, int at) {
        Token next = tokens.get(at + 1);
        return tokens.get(at).text().matches("tau\\p{L}")
                && (Tokens.at(tokens, at - 1).is("/") || (next.spaced() && Tokens.match(tokens, at + 2, "'")));
    }

    private boolean isStep() {
        return time.matches("[nkijm]");
    }

    private boolean isKnown(String name, Set<String> arguments) {
        return arguments.contains(name) || isDefined(name) || name.equals("t") || name.equals("pi");
    }

    /** A function, {@code pi} or {@code force} may be written in any case, unless the text has its own use for that. */
    private String proper(String name, Set<String> arguments) {
        String lower = name.toLowerCase(Locale.ROOT);
        if (arguments.contains(name) || isDefined(name)) {
            return name;
        } else if (name.equals(time)) {
            return "t";
        } else if (name.length() > 1 && BuiltIns.provides(lower) && !isDefined(lower)) {
            return lower;
        } else if (name.endsWith("_t") && states.has(name.substring(0, name.length() - 2))) {
            return name.substring(0, name.length() - 2);
        }
        return BuiltIns.provides(name) ? name : spellings.getOrDefault(name.replace("_", ""), name);
    }

    private List<Token> product(Token run, List<String> factors, Runs runs, Set<String> arguments) {
        List<Token> tokens = new ArrayList<>();
        for (String factor : factors) {
            String name = proper(factor, arguments);
            tokens.add(tokens.isEmpty() ? run.as(name) : run.touching(name));
        }
        if (!isLatex) {
            String product = tokens.stream()
                    .map(token -> token.text() + (isFunction(token.text()) ? " " : "*"))
                    .collect(Collectors.joining());
            remarks.add(
                    run,
                    run.shown() + " is read as " + Typography.quoted(product.substring(0, product.length() - 1)) + ".");
        }
        if (!factors.stream().allMatch(runs::isExplained)) {
            remarks.offerLines("Read " + run.shown() + " as one name", run.text() + " = 1");
        }
        return tokens;
    }

    /** The defined name of which a longer word is probably a slip of the pen. */
    private Optional<String> slipFor(Token name) {
        Set<String> words = new LinkedHashSet<>(defined.keySet());
        spellings.values().stream().filter(states::has).sorted().forEach(words::add);
        words.removeIf(word -> !word.matches("\\p{L}{4,}") || name.text().contains(word));
        return name.text().matches("\\p{L}{4,}") && !Typography.isGreek(name.text())
                ? Hints.nearest(name.text(), words).filter(word -> word.matches("\\p{Ll}+") && word.length() > 4)
                : Optional.empty();
    }

    private void refuseIfDoubtful(Token name, List<Token> after) {
        String text = Hints.shortened(name.text());
        List<List<Token>> bracket = Tokens.items(after, 0);
        boolean hasOneName = bracket.size() == 1
                && bracket.get(0).size() == 1
                && bracket.get(0).get(0).isName();
        boolean isCalledLikeFunction = text.matches("f|H|Theta|\\p{Lu}?\\p{Ll}{3,}\\d*")
                && (text.equals("Theta") || !Typography.isGreek(text));
        if (BuiltIns.isMissing(text)) {
            if (!BuiltIns.definition(text).endsWith("...")) {
                remarks.offerLines("Define " + name.shown(), BuiltIns.definition(text));
            }
            throw name.error(name.shown() + " is not built in", "Define it: `" + BuiltIns.definition(text) + "`.");
        } else if (name.is("i") || (name.is("j") && !name.spaced())) {
            remarks.offerLines("Make " + name.shown() + " a knob", text + " = 1");
            throw Hints.complex(name);
        } else if (bracket.size() > 1
                || (!bracket.isEmpty() && !letters.contains(text) && (hasOneName || isCalledLikeFunction))) {
            if (bracket.size() == 1) {
                remarks.offerSymbol("Read " + name.shown() + " as a factor", "*", after.get(0));
            }
            throw name.error(
                    name.shown() + " is not a known function",
                    "If it is one, define it, as in `" + text + "(u) = ...`. If it is a factor, write `" + text
                            + "*(`.");
        }
        slipFor(name).ifPresent(guess -> {
            remarks.offerLines("Make " + name.shown() + " a knob", name.text() + " = 1");
            throw name.error(
                    name.shown() + " is not known",
                    "Did you mean `" + guess + "`? To make it a knob, add `" + text + " = 1`.");
        });
    }

    private String doubtAbout(Token name, List<Token> after) {
        List<String> parts = Letters.of(name.text());
        String base = name.text().replaceFirst("[2-9]$", "");
        if (states.has(base)) {
            return " If it is a power, write "
                    + name.as(base + "^" + name.text().substring(base.length())).shown() + ".";
        } else if (parts.size() > 1 && parts.size() <= 3) {
            remarks.offerLines(
                    "Read " + name.shown() + " as `" + String.join("*", parts) + "`",
                    parts.stream()
                            .distinct()
                            .filter(part -> !isKnown(part, Set.of()))
                            .map(part -> part + " = 1")
                            .collect(Collectors.joining(", ")));
            return " It is read as one name, not as a product.";
        }
        return after.get(0).is("(") && !isLatex ? " It multiplies the bracket after it." : "";
    }
}
