package isochron.dynamics.language;

import isochron.dynamics.language.Statement.Form;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** Tells the words, units and equation numbers of a paper from its formulas. A name that the text defines is no word. */
final class Prose {
    private static final Set<String> JOINING = Words.of("""
            where with and for here the parameter parameters value values constants is are initial condition conditions
            given subject using taking set then at double float const var""");

    private static final Set<String> UNITS = Words.of("""
            mV ms msec sec Hz kHz kg cm mm rad muF nF pF mS muS nS muA mA nA pA mM muM mH kOmega MOmega ohm days""");

    private final Set<String> defined = new HashSet<>();
    private final Set<String> functions = new HashSet<>();
    private final Set<String> inEquations = new HashSet<>();
    private final Map<String, Integer> mentions = new HashMap<>();

    Prose(List<List<Token>> lines) {
        for (List<Token> line : lines) {
            for (int i = 0; i < line.size(); i++) {
                Token token = line.get(i);
                mentions.merge(token.text(), 1, Integer::sum);
                Derivatives.stateAt(line, i).ifPresent(defined::add);
                boolean takesNames = Tokens.match(line, i + 1, "(")
                        && Tokens.at(line, i + 2).isName()
                        && Tokens.at(line, i + 3).isAnyOf(",)")
                        && Tokens.at(line, Tokens.closer(line, i + 1) + 1).is("=");
                if (takesNames) {
                    functions.add(token.text());
                    Tokens.items(line, i + 1)
                            .forEach(each -> defined.add(each.get(0).text()));
                }
                if ((takesNames
                                && (!line.get(i + 1).spaced()
                                        || Tokens.at(line, i - 1).isWord("let")))
                        || Tokens.at(line, i + 1).isAnyOf("='")) {
                    defined.add(token.text());
                }
                if (token.isName()
                        && !Tokens.at(line, i - 1).isNumber()
                        && !Tokens.at(line, i - 1).is("/")) {
                    inEquations.add(token.text());
                }
            }
        }
    }

    boolean isDefined(Token name) {
        return defined.contains(name.text());
    }

    boolean isJoiningWord(Token token) {
        return token.isName() && JOINING.contains(token.text().toLowerCase(Locale.ROOT)) && !isDefined(token);
    }

    /** A title, or a sentence without a formula. */
    boolean isSentence(List<Token> tokens) {
        Token first = tokens.get(0);
        boolean mayBeMistyped = tokens.size() <= 3
                && !isJoiningWord(first)
                && Hints.nearest(first.text(), Form.keywords()).isPresent();
        return first.isName()
                && !mayBeMistyped
                && !first.isWord("if", "when", "whenever")
                && tokens.stream().noneMatch(token -> Form.startedBy(token).isPresent() && isAtStart(tokens, token))
                && tokens.stream().noneMatch(token -> token.isAnyOf("=→+*/^") || token.is("=="))
                && tokens.stream().anyMatch(this::isWord);
    }

    /** How many tokens a label such as "(1)" or "Parameters:", or words such as "where", take before a statement. */
    int leadIn(List<Token> tokens) {
        if (Tokens.closer(tokens, 0) == 2
                && tokens.get(1).text().matches("[1-9]\\d?")
                && tokens.get(3).isName()
                && tokens.get(3).spaced()) {
            return 3;
        }
        int names = 0;
        boolean isJoined = false;
        int words = 0;
        for (; tokens.get(names).isName() && Form.startedBy(tokens.get(names)).isEmpty(); names++) {
            isJoined |= isJoiningWord(tokens.get(names));
            if (tokens.get(names).isWord("if", "when", "whenever")
                    || (tokens.get(names).isWord("at") && Tokens.has(tokens, ":"))) {
                return isJoined ? words : 0;
            }
            boolean isLast = !tokens.get(names + 1).isName();
            words = (isLast ? isJoiningWord(tokens.get(names)) : isWord(tokens.get(names))) ? names + 1 : words;
        }
        return names > 0 && tokens.get(names).is(":") ? names + 1 : isJoined ? words : 0;
    }

    /** Where an equation's number such as (2a) starts, at the end of a statement; otherwise its size. */
    int equationNumber(List<Token> tokens) {
        int close = tokens.size() - 1;
        int open = Tokens.at(tokens, close - 1).isNumber() ? close - 2 : close - 3;
        if (open < 0
                || !tokens.get(open).is("(")
                || !tokens.get(close).is(")")
                || !tokens.get(open).spaced()) {
            return tokens.size();
        }
        Token before = Tokens.at(tokens, open - 1);
        boolean isNumber = Tokens.shown(Tokens.from(tokens, open)).matches("`\\([1-9][\\d.]*[a-f]?\\)`")
                && (before.isEnd() || before.endsValue() || before.isAnyOf(".|"))
                && Form.startedBy(before).isEmpty()
                && !BuiltIns.isFunction(before.text().toLowerCase(Locale.ROOT))
                && !(before.isName()
                        && (functions.contains(before.text()) || before.isWord("in", "mod", "and", "or", "not")));
        return isNumber ? open : tokens.size();
    }

    /** Where a unit such as m/s^2 starts, after the number that ends a value or a condition; otherwise its size. */
    int unit(List<Token> tokens) {
        int sign = Tokens.find(tokens, token -> token.text().matches("[=<>]=?|→"));
        int number = Tokens.at(tokens, sign + 1).is("-") ? sign + 2 : sign + 1;
        List<Token> unit = Tokens.from(tokens, number + 1);
        if (sign < 0 || unit.isEmpty() || !tokens.get(number).isNumber() || Tokens.has(tokens, "'")) {
            return tokens.size();
        }
        Token first = unit.get(0);
        boolean isPerSecond = Tokens.match(unit, 1, "/", "s") && first.spaced();
        boolean isLetter = first.spaced() && first.text().matches("[msVAFHNK]") && !inEquations.contains(first.text());
        boolean isUnit = (isPerSecond || isLetter || (UNITS.contains(first.text()) && !isDefined(first)))
                && unit.stream().allMatch(token -> token.isName() || token.isNumber() || token.isAnyOf("/^()-*"))
                && Tokens.find(tokens.subList(0, sign), token -> token.is("/")) < 0;
        return isUnit ? number + 1 : tokens.size();
    }

    private boolean isWord(Token token) {
        String text = token.text();
        return isJoiningWord(token)
                || (token.isName()
                        && text.matches("\\p{L}{4,}")
                        && !Typography.isGreek(text)
                        && !BuiltIns.provides(text)
                        && (mentions.getOrDefault(text, 0) == 1 || !isDefined(token)));
    }

    private static boolean isAtStart(List<Token> tokens, Token token) {
        Token before = Tokens.at(tokens, tokens.indexOf(token) - 1);
        return before.isEnd() || before.is(";");
    }
}
