package isochron.dynamics.language;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Reads the printed forms of a map. The newest value of a state, <code>x_{n+1}</code>, is written {@code x'}, the one before
 * it {@code x}, and each that is older becomes a further state, {@code x_prev}.
 */
final class Indices {
    /** A map's statements, and the name of its step's number. */
    record IteratedMap(List<List<Token>> statements, Token index) {}

    private static final Pattern BARE = Pattern.compile("(.+?)_?([nkijt])");
    private static final Pattern RENEWED = Pattern.compile("(.+?)_?(?:next|new)");

    private final Set<String> declared;
    private final Token index;
    private final int newest;
    private final Pattern state;
    private final Map<String, List<Token>> older = new LinkedHashMap<>();

    /** The left side of a statement, and the index of its {@code =}. */
    private record Left(Token name, Token index, int shift, int end) {}

    private Indices(List<Left> lefts, Set<String> declared) {
        Left first = lefts.stream().max(Comparator.comparingInt(Left::shift)).orElseThrow();
        this.declared = declared;
        this.index = first.index;
        this.newest = first.shift;
        this.state = Pattern.compile(lefts.stream()
                .map(left -> left.name.text())
                .sorted(Comparator.comparingInt(String::length).reversed())
                .collect(Collectors.joining("|", "(", ")(_?" + index.text() + "(?![\\d_])|$)")));
    }

    /** Empty if the statements are no map in print. */
    static Optional<IteratedMap> read(List<List<Token>> statements, Set<String> declared) {
        if (statements.stream()
                .anyMatch(each -> Tokens.has(each, "'") || each.get(0).isWord("next"))) {
            return Optional.empty();
        }
        List<Left> lefts =
                statements.stream().flatMap(each -> left(each).stream()).toList();
        if (lefts.stream().allMatch(left -> left.shift == 0)
                && (lefts.isEmpty() || statements.stream().noneMatch(Indices::hasShift))) {
            return arrows(statements);
        }
        String letter = lefts.stream()
                .max(Comparator.comparingInt(Left::shift))
                .orElseThrow()
                .index
                .text();
        Indices map =
                new Indices(lefts.stream().filter(left -> left.index.is(letter)).toList(), declared);
        List<List<Token>> plain = new ArrayList<>();
        statements.forEach(statement -> plain.add(map.plain(statement)));
        plain.addAll(map.older.values());
        return Optional.of(new IteratedMap(plain, map.index));
    }

    /** The 1 of {@code (n + 1)} at an index, or the 0 of {@code (n)}. */
    static OptionalInt shift(List<Token> tokens, int open) {
        if (!Tokens.match(tokens, open, "(")
                || !Tokens.at(tokens, open + 1).text().matches("[nkijmt]")) {
            return OptionalInt.empty();
        }
        String by =
                Tokens.at(tokens, open + 2).text() + Tokens.at(tokens, open + 3).text();
        return Tokens.match(tokens, open + 2, ")")
                ? OptionalInt.of(0)
                : by.matches("[-+]\\d\\d?") && Tokens.match(tokens, open + 4, ")")
                        ? OptionalInt.of(Integer.parseInt(by))
                        : OptionalInt.empty();
    }

    private static boolean hasShift(List<Token> tokens) {
        for (int i = 1; i < tokens.size(); i++) {
            if (shift(tokens, i).orElse(0) != 0) {
                return true;
            }
        }
        return false;
    }

    private static Optional<Left> left(List<Token> tokens) {
        Token name = tokens.get(0);
        OptionalInt shift = shift(tokens, 1);
        Matcher bare = BARE.matcher(name.text());
        int end = Tokens.closer(tokens, 1) + 1;
        if (name.isName() && shift.isPresent() && Tokens.match(tokens, end, "=")) {
            return Optional.of(new Left(name, tokens.get(2), shift.getAsInt(), end));
        } else if (name.isName() && bare.matches()) {
            // Text from a PDF has lost the lowering of its subscripts: xn+1 = ...
            boolean isShifted = Tokens.match(tokens, 1, "+", "1", "=");
            if (isShifted || (Tokens.match(tokens, 1, "=") && name.text().contains("_") && hasShift(tokens))) {
                return Optional.of(
                        new Left(name.as(bare.group(1)), name.as(bare.group(2)), isShifted ? 1 : 0, isShifted ? 3 : 1));
            }
        }
        return Optional.empty();
    }

    /** {@code x → f(x)} and a program's {@code x_next = f(x)}. */
    private static Optional<IteratedMap> arrows(List<List<Token>> statements) {
        List<List<Token>> plain = new ArrayList<>();
        for (List<Token> tokens : statements) {
            Token name = tokens.get(0);
            Matcher renewed = RENEWED.matcher(name.text());
            boolean isRenewed = name.isName() && tokens.get(1).is("=") && renewed.matches();
            plain.add(
                    isRenewed || (name.isName() && tokens.get(1).is("→"))
                            ? Tokens.join(
                                    name, isRenewed ? renewed.group(1) : name.text(), "'", "=", Tokens.from(tokens, 2))
                            : tokens);
        }
        return plain.equals(statements)
                ? Optional.empty()
                : Optional.of(new IteratedMap(plain, statements.get(0).get(0).as("t")));
    }

    private List<Token> plain(List<Token> tokens) {
        Optional<Left> left = left(tokens).filter(each -> each.index.is(index.text()));
        List<Token> plain =
                new ArrayList<>(left.map(each -> value(each.name, each.shift)).orElse(List.of()));
        for (int i = left.map(Left::end).orElse(0); i < tokens.size(); i++) {
            Token token = tokens.get(i);
            String name = token.text();
            OptionalInt shift = Tokens.match(tokens, i + 2, index.text()) ? shift(tokens, i + 1) : OptionalInt.empty();
            boolean isKnown = BuiltIns.provides(name) || Typography.isGreek(name) || declared.contains(name);
            Matcher found = state.matcher(token.isName() ? name : "");
            int copied = 0;
            while (found.find()) {
                boolean isBare = !found.group(2).isEmpty();
                if (isBare
                        ? !isKnown
                                || left.filter(each -> name.startsWith(each.name.text()))
                                        .isPresent()
                        : shift.isPresent()) {
                    if (found.start() > copied) {
                        plain.add(token.as(name.substring(copied, found.start())));
                    }
                    Token piece = found.start() == 0 ? token.as(found.group(1)) : token.touching(found.group(1));
                    plain.addAll(value(piece, isBare ? 0 : shift.getAsInt()));
                    i = isBare ? i : Tokens.closer(tokens, i + 1);
                    copied = found.end();
                }
            }
            if (copied == 0 || copied < name.length()) {
                plain.add(copied == 0 ? token : token.touching(name.substring(copied)));
            }
        }
        return plain;
    }

    private List<Token> value(Token name, int shift) {
        int age = newest - 1 - shift;
        if (age < -1) {
            throw name.error(
                    "this value of " + name.shown() + " is not known yet", "Put the newest value on the left.");
        }
        Token value = name;
        for (int step = 1; step <= age; step++) {
            Token earlier = name.as(name.text() + "_prev" + (step == 1 ? "" : Integer.toString(step)));
            older.putIfAbsent(earlier.text(), Tokens.line(name, earlier, "'", "=", value));
            value = earlier;
        }
        return Derivatives.primed(value, age < 0 ? 1 : 0);
    }
}
