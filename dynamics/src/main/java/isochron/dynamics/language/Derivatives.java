package isochron.dynamics.language;

import isochron.dynamics.language.Statement.Form;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Writes every derivative as a name with primes: {@code dx/dt}, {@code dx = ... dt}, {@code xdot}. It finds the time's name. */
final class Derivatives {
    private static final Pattern RATE_NAME =
            Pattern.compile("d2(?<second>\\p{L}\\w*?)_?dt2|(?<twice>\\p{L}\\w*?)_?(?:ddot|dotdot)"
                    + "|d(?<first>\\p{L}\\w*?)_?dt|(?<once>\\p{L}\\w*?)_?(?:dot|prime)|d(?!elta)_?(?<bare>\\p{L}\\w*)");

    private static final Pattern INCREMENT = Pattern.compile("(\\p{L}*?)(dt|d[WB](?:_?\\w*+))");

    private final Set<String> declared;
    private final Remarks remarks;
    private final Set<String> states = new HashSet<>();
    private @Nullable Token time;

    /** One side of Leibniz's fraction, with the factors that are written on to it, as in {@code Cdv}. */
    private record Differential(String factor, String name, int order, int end) {}

    Derivatives(Set<String> declared, Remarks remarks) {
        this.declared = declared;
        this.remarks = remarks;
    }

    static List<Token> primed(Token name, int order) {
        return Tokens.join(name, name, Collections.nCopies(order, name.touching("'")));
    }

    /** The {@code x} of {@code dx/dt} or {@code d/dt x} at an index. */
    static Optional<String> stateAt(List<Token> tokens, int at) {
        String first = tokens.get(at).text();
        return tokens.get(at).isName() && first.startsWith("d") && Tokens.match(tokens, at + 1, "/", "dt")
                ? Optional.of(first.equals("d") ? Tokens.at(tokens, at + 3).text() : first.substring(1))
                : Optional.empty();
    }

    /** The {@code x} of a program's {@code xdot}, {@code dxdt} or {@code dx}. */
    static Optional<String> stateOfRate(String name) {
        Matcher rate = RATE_NAME.matcher(name);
        boolean matches = rate.matches();
        for (int group = 1; matches && group <= rate.groupCount(); group++) {
            if (rate.group(group) != null) {
                return Optional.of(rate.group(group));
            }
        }
        return Optional.empty();
    }

    List<List<Token>> withPrimes(List<List<Token>> given) {
        List<List<Token>> statements = new ArrayList<>();
        Map<String, Token> noises = new LinkedHashMap<>();
        for (List<Token> statement : given) {
            statements.add(increments(leibniz(statement), noises));
        }
        noises.values().forEach(noise -> statements.add(Tokens.line(noise, "let", noise, "=", BuiltIns.NOISE)));
        statements.forEach(this::findTime);
        return statements.stream()
                        .anyMatch(each -> Tokens.has(each, "'") || each.get(0).isWord("next"))
                ? statements
                : namedRates(statements);
    }

    /** The names that can only be states, however many letters they have. */
    Set<String> states() {
        return states;
    }

    Optional<Token> time() {
        return Optional.ofNullable(time);
    }

    private List<Token> leibniz(List<Token> tokens) {
        int equals = Form.startedBy(tokens.get(0)).isPresent() ? -1 : Tokens.find(tokens, token -> token.is("="));
        List<Token> plain = new ArrayList<>();
        for (int i = 0; i < tokens.size(); ) {
            Token token = tokens.get(i);
            Differential above = differential(tokens, i, true);
            boolean isBracketed = above != null && Tokens.match(tokens, above.end, "/", "(");
            int belowAt = above == null ? 0 : above.end + (isBracketed ? 2 : 1);
            Differential below =
                    above != null && Tokens.match(tokens, above.end, "/") ? differential(tokens, belowAt, false) : null;
            if (above == null
                    || below == null
                    || (i > equals
                            && declared.contains(token.text())
                            && declared.contains(tokens.get(belowAt).text()))) {
                plain.add(token);
                i++;
                continue;
            }
            i = above.order > 1 ? afterPower(tokens, below.end) : below.end;
            i += isBracketed ? 1 : 0;
            i = isBracketed && above.order > 1 ? afterPower(tokens, i) : i;
            Token name = above.name.isEmpty()
                    ? Tokens.at(tokens, Tokens.match(tokens, i, "(") ? i + 1 : i)
                    : token.as(above.name);
            if (above.name.isEmpty()) {
                boolean isAlone = !Tokens.match(tokens, i, "(")
                        || Tokens.match(tokens, i + 2, ")")
                        || Tokens.match(tokens, i + 2, "(");
                i = !isAlone ? -1 : Tokens.match(tokens, i, "(") ? Tokens.closer(tokens, i) + 1 : i + 1;
            }
            if (!name.isName() || i <= 0 || i >= tokens.size()) {
                throw token.error("this is not the derivative of a name", "Write it like `dx/dt = -y`.");
            }

            setTime(tokens.get(belowAt).as(below.name));
            states.add(name.text());
            if (!above.factor.isEmpty()) {
                plain.add(token.as(above.factor));
            }
            plain.addAll(primed(name, above.order));
        }
        return plain;
    }

    /** Above the bar {@code d}, {@code dx}, {@code d^2x}, {@code d2x} or {@code dx(t)}; below it {@code dt} or {@code dt^2}. */
    private static @Nullable Differential differential(List<Token> tokens, int at, boolean isAbove) {
        Token token = Tokens.at(tokens, at);
        if (!token.isName() || !token.text().contains("d")) {
            return null;
        }
        int factor = 0;
        for (String letter : Letters.of(token.text())) {
            if (letter.startsWith("d") && !letter.startsWith("delta")) {
                break;
            }
            factor += letter.length();
        }
        if (factor == token.text().length() || (factor > 0 && !isAbove)) {
            return null;
        }
        String name = token.text().substring(factor + 1);
        int end = at + 1;
        int order = 1;
        if (isAbove && name.isEmpty() && Tokens.match(tokens, end, "^")) {
            String power = Tokens.at(tokens, Tokens.match(tokens, end + 1, "(") ? end + 2 : end + 1)
                    .text();
            name = power.matches("[2-9]") ? power : "0";
            end = afterPower(tokens, end);
        }
        if (name.matches("\\d?") && Tokens.at(tokens, end).isName()) {
            name += tokens.get(end++).text();
        } else if (isAbove
                && name.isEmpty()
                && Tokens.closer(tokens, end) == end + 2
                && tokens.get(end + 1).isName()) {
            // A concentration, as in d[Ca]/dt.
            name = tokens.get(end + 1).text();
            end += 3;
        }
        if (isAbove && name.matches("[2-9].*")) {
            order = name.charAt(0) - '0';
            name = name.substring(1);
        }
        if (isAbove) {
            boolean hasTime = Tokens.closer(tokens, end) == end + 2 && Tokens.match(tokens, end + 3, "/");
            boolean isName = !name.matches("\\d.*");
            return isName
                    ? new Differential(token.text().substring(0, factor), name, order, hasTime ? end + 3 : end)
                    : null;
        }
        name = name.replaceFirst("[2-9]$", "");

        return name.matches("\\p{L}+") && Letters.of(name).size() == 1 ? new Differential("", name, 1, end) : null;
    }

    private static int afterPower(List<Token> tokens, int caret) {
        return Tokens.match(tokens, caret, "^")
                ? Math.min(tokens.size() - 1, Math.max(caret + 2, Tokens.closer(tokens, caret + 1) + 1))
                : caret;
    }

    /** A stochastic equation, {@code dx = a dt + b dW}, is {@code x' = a + b dW} with white noise for {@code dW}. */
    private List<Token> increments(List<Token> tokens, Map<String, Token> noises) {
        int equals = Tokens.find(tokens, token -> token.is("="));
        int at = equals - (Tokens.match(tokens, equals - 3, "(", "t", ")") ? 4 : 1);
        Token left = Tokens.at(tokens, at);
        if (Form.startedBy(tokens.get(0)).isPresent()
                || !left.text().matches("d(?!elta)\\p{L}.*")
                || Tokens.from(tokens, equals + 1).stream().noneMatch(this::isIncrement)) {
            return tokens;
        }
        String state = left.text().substring(1).replaceFirst("_t$", "");
        states.add(state);
        List<Token> plain = Tokens.join(left, tokens.subList(0, at), primed(left.as(state), 1), "=");
        for (Token token : Tokens.from(tokens, equals + 1)) {
            Matcher increment = INCREMENT.matcher(token.text());
            if (!isIncrement(token) || !increment.matches()) {
                plain.add(token);
                continue;
            } else if (!increment.group(1).isEmpty()) {
                plain.add(token.as(increment.group(1)));
            }
            Token before = plain.get(plain.size() - 1);
            if (!increment.group(2).equals("dt")) {
                Token noise = token.as(increment.group(2));
                plain.add(noise);
                noises.putIfAbsent(noise.text(), noise);
                remarks.add(
                        token,
                        noise.shown() + " is white noise. Where its factor depends on a state, it is read in"
                                + " Stratonovich's sense, not in Itô's.");
            } else if (before.is("*")) {
                plain.remove(plain.size() - 1);
            } else if (!before.endsValue()) {
                plain.add(token.as("1"));
            }
        }
        return plain;
    }

    private boolean isIncrement(Token token) {
        Matcher increment = INCREMENT.matcher(token.text());
        return token.isName() && !declared.contains(token.text()) && increment.matches();
    }

    /** As in {@code x'(s) = ...}. */
    private void findTime(List<Token> tokens) {
        int primes = Tokens.primes(tokens, 1);
        Token variable = Tokens.at(tokens, primes + 2);
        if (time == null && primes > 0 && Tokens.closer(tokens, primes + 1) == primes + 3 && variable.isName()) {
            setTime(variable);
        }
    }

    private void setTime(Token name) {
        if (time != null && !time.is(name.text())) {
            throw name.error(
                    "there are derivatives by both " + time.shown() + " and " + name.shown(),
                    "Only ordinary differential equations, in one variable, are read.");
        }
        if (time == null && !name.is("t")) {
            remarks.add(name, name.shown() + " is the time, and is written `t`.");
        }
        time = time == null ? name : time;
    }

    /** In a text without any derivative, an assignment to {@code xdot} gives the rate of {@code x}. */
    private List<List<Token>> namedRates(List<List<Token>> statements) {
        Map<String, List<Token>> rates = new HashMap<>();
        Set<String> names = new HashSet<>();
        statements.forEach(statement -> statement.forEach(token -> names.add(token.text())));
        for (List<Token> statement : statements) {
            Token name = statement.get(0);
            Optional<String> state = statement.get(1).is("=") ? stateOfRate(name.text()) : Optional.empty();
            // The likes of dt and drag are no rates.
            if (state.filter(each -> !each.equals("t") && !isDoubtful(name, each, names))
                    .isPresent()) {
                states.add(state.get());
                remarks.add(
                        name,
                        name.shown() + " is read as a derivative of "
                                + name.as(state.get()).shown() + ".");
            }
        }
        for (String name : names) {
            stateOfRate(name)
                    .filter(state -> states.contains(state) && (declared.contains(name) || !name.equals("d" + state)))
                    .ifPresent(state -> rates.put(
                            name,
                            primed(statements.get(0).get(0).as(state), name.matches(".*(?:dt2|ddot|dotdot)") ? 2 : 1)));
        }
        List<List<Token>> renamed = new ArrayList<>();
        for (List<Token> statement : statements) {
            List<Token> tokens = new ArrayList<>();
            for (Token token : statement) {
                List<Token> rate = token.isName() ? rates.get(token.text()) : null;
                tokens.addAll(
                        rate == null
                                ? List.of(token)
                                : primed(token.as(rate.get(0).text()), rate.size() - 1));
            }
            renamed.add(tokens);
        }
        return renamed;
    }

    private static boolean isDoubtful(Token name, String state, Set<String> names) {
        return name.is("d" + state)
                && !names.contains(state)
                && Letters.of(state).size() > 1;
    }
}
