package isochron.dynamics.language;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/**
 * Reads a program's function that takes a vector of states and gives their rates, as solvers want it. Of the rest of the
 * program it keeps the start, and the assignments that the rates need.
 */
final class RateFunction {
    /** Which argument of each solver is the start. */
    private static final Map<String, Integer> SOLVERS =
            Map.of("odeint", 1, "ODEProblem", 1, "solve_ivp", 2, "ode45", 2, "ode23", 2, "ode15s", 2, "ode23s", 2);

    private static final Set<String> TIMES = Words.of("t time _ _t ~");

    private final List<List<Token>> assignments = new ArrayList<>();
    private final Map<String, List<List<Token>>> lists = new HashMap<>();
    private final Map<Integer, Token> components = new HashMap<>();
    private final Map<Integer, List<Token>> rates = new TreeMap<>();
    private final List<Token> parameters = new ArrayList<>();
    private final List<Token> passedOver = new ArrayList<>();
    private List<Token> start = List.of();
    private String vector = "";
    private String result = "";
    private String time = "t";

    /** The index of a vector's first item. */
    private int base = 1;

    private boolean hasHeader;
    private boolean isInside;

    private RateFunction() {}

    /** Empty if the text has no such function. */
    static Optional<List<Token>> tokens(List<Token> tokens, Remarks remarks) {
        RateFunction function = new RateFunction();
        boolean isPython = Tokens.has(tokens, "def") || (Tokens.has(tokens, "lambda") && !Tokens.has(tokens, "@"));
        List<List<Token>> statements = ProgramCode.statements(tokens, !isPython);
        for (int i = 0; i < tokens.size(); i++) {
            if (isPython || index(tokens, i) == 0) {
                function.base = 0;
            }
        }
        for (int i = 0; i < statements.size(); i++) {
            i += function.read(statements.get(i), i + 1 < statements.size() ? statements.get(i + 1) : List.of());
        }
        // Without a header, one item alone is more likely a start, as in xdot(0) = 1.
        boolean isSystem = function.rates.size() > (function.hasHeader ? 0 : 1);
        return isSystem ? Optional.of(function.system(remarks)) : Optional.empty();
    }

    /** Returns how many further statements it has taken. */
    private int read(List<Token> statement, List<Token> following) {
        Token first = statement.get(0);
        int equals = Tokens.find(statement, token -> token.is("="));
        int update = Tokens.find(statement, token -> token.is("+=") || token.is("-=") || token.is("*="));
        int colon = Tokens.find(statement, token -> token.is(":"));
        int open = statement.stream().map(Token::text).toList().indexOf("(");
        if (first.is("def") && open == 2 && colon > 0) {
            List<Token> body = colon + 1 < statement.size() ? Tokens.from(statement, colon + 1) : following;
            boolean isFormula = body.size() > 1 && body.get(0).is("return");
            function(statement.get(1), Tokens.items(statement, open), isFormula ? Tokens.from(body, 1) : List.of());
            return isFormula && colon + 1 == statement.size() ? 1 : 0;
        } else if (first.is("function") && open > 1) {
            result = equals == 2 ? statement.get(1).text() : "";
            header(Tokens.items(statement, open));
        } else if (equals == 1 && Tokens.match(statement, 2, "@", "(") && Tokens.closer(statement, 3) > 0) {
            function(first, Tokens.items(statement, 3), Tokens.from(statement, Tokens.closer(statement, 3) + 1));
        } else if (equals == 1 && Tokens.match(statement, 2, "lambda") && colon > 3) {
            List<List<Token>> arguments = Tokens.split(statement.subList(3, colon), token -> token.is(","));
            function(first, arguments, Tokens.from(statement, colon + 1));
        } else if (isInside && first.is("return")) {
            result(Tokens.from(statement, 1));
            isInside = false;
        } else if (isInside && first.isWord("if", "for", "while")) {
            throw first.error(
                    first.shown() + " is not supported inside a function", "Write a choice like `if(x > 0, a, b)`.");
        } else if (isInside && update >= 0) {
            throw statement
                    .get(update)
                    .error(
                            statement.get(update).shown() + " is not supported inside a function",
                            "Give each name its whole value at once.");
        } else if (first.is("end")) {
            isInside = false;
        } else if (!solverCall(statement) && equals > 0 && equals + 1 < statement.size()) {
            assignment(statement.subList(0, equals), Tokens.from(statement, equals + 1));
        } else if (Statement.Form.startedBy(first).isPresent()) {
            assignments.add(statement);
        }
        return 0;
    }

    /** A function of one formula is the system if it gives a vector or takes the time too. */
    private void function(Token name, List<List<Token>> arguments, List<Token> formula) {
        boolean takesTime =
                arguments.stream().anyMatch(each -> TIMES.contains(each.get(0).text()));
        if (formula.isEmpty() || items(formula).size() > 1 || (takesTime && arguments.size() > 1)) {
            header(arguments);
            result(formula);
            isInside = formula.isEmpty();
        } else {
            List<Token> left = Tokens.join(name, name, "(");
            arguments.forEach(argument -> left.addAll(Tokens.join(name, argument.get(0), ",")));
            assignments.add(Tokens.join(name, left.subList(0, left.size() - 1), ")", "=", formula));
        }
    }

    private void header(List<List<Token>> arguments) {
        if (!rates.isEmpty() && !arguments.isEmpty()) {
            throw arguments.get(0).get(0).error("this is a second system", "Keep one function that gives rates.");
        }
        hasHeader = true;
        isInside = true;
        vector = "";
        for (List<Token> argument : arguments) {
            Token name = argument.get(0);
            if (TIMES.contains(name.text())) {
                time = name.text();
            } else if (vector.isEmpty() || vector.equals("d" + name.text())) {
                // Julia's first argument, du, takes the result.
                result = vector.isEmpty() ? result : vector;
                vector = name.text();
            } else if (Tokens.has(argument, "=")) {
                assignments.add(argument);
            } else {
                parameters.add(name);
            }
        }
    }

    private void result(List<Token> value) {
        List<List<Token>> items = value.size() == 1 ? lists.get(value.get(0).text()) : null;
        items = items == null ? items(value) : items;
        for (int i = rates.isEmpty() ? 0 : items.size(); i < items.size(); i++) {
            rates.put(base + i, items.get(i));
        }
    }

    private void assignment(List<Token> left, List<Token> right) {
        String name = left.get(0).text();
        String source = right.get(0).text();
        List<List<Token>> targets = items(left);
        Optional<String> rated =
                Derivatives.stateOfRate(name).filter(state -> vector.isEmpty() || state.equals(vector));
        boolean isResult = name.equals(result) || (result.isEmpty() && rated.isPresent());
        boolean isList = items(right).size() > 1
                && !Tokens.has(right, "=")
                && right.get(right.size() - 1).isAnyOf(")'");
        if (index(left, 0) >= 0 && left.size() == 4 && (isResult || isInside)) {
            if (hasHeader && rates.containsKey(index(left, 0))) {
                throw left.get(0)
                        .error(Tokens.shown(left) + " is set twice", "Give each rate its whole value at once.");
            }
            vector = rated.orElse(vector);
            rates.put(index(left, 0), right);
        } else if (left.size() == 1 && isResult && (isList || name.equals(result))) {
            vector = rated.orElse(vector);
            result(source.matches("zeros.*") ? List.of() : right);
        } else if (source.equals(vector) && right.size() == 1) {
            for (int i = 0; i < targets.size(); i++) {
                components.put(base + i, targets.get(i).get(0));
            }
        } else if (source.equals(vector) && right.size() == 4 && index(right, 0) >= 0 && left.size() == 1) {
            components.put(index(right, 0), left.get(0));
        } else if (left.size() == 1 && isList) {
            lists.put(name, items(right));
        } else {
            assignments.add(Tokens.join(left.get(0), left, "=", right));
        }
    }

    private boolean solverCall(List<Token> statement) {
        for (int i = 0; i < statement.size(); i++) {
            Integer position = SOLVERS.get(statement.get(i).text());
            List<List<Token>> arguments = position == null ? List.of() : Tokens.items(statement, i + 1);
            if (position != null && position < arguments.size()) {
                start = arguments.get(position);
                for (List<Token> argument : arguments) {
                    start = Tokens.match(argument, 0, "y0", "=") ? Tokens.from(argument, 2) : start;
                    if (Tokens.match(argument, 0, "args", "=")) {
                        lists.put("args", items(Tokens.from(argument, 2)));
                    }
                }
                return true;
            }
        }
        return false;
    }

    private List<Token> system(Remarks remarks) {
        List<List<Token>> kept = new ArrayList<>();
        Token place = rates.values().iterator().next().get(0);
        rates.forEach((index, rate) ->
                kept.add(Tokens.join(rate.get(0), component(index, rate.get(0)), "'", "=", resolved(rate))));
        List<List<Token>> first = lists.getOrDefault(
                start.size() == 1 ? start.get(0).text() : start.isEmpty() ? vector + "0" : "", items(start));
        for (int i = 0; i < first.size() && first.size() == rates.size(); i++) {
            kept.add(
                    Tokens.join(first.get(i).get(0), "start", component(base + i, place), "=", resolved(first.get(i))));
        }
        List<List<Token>> values = lists.getOrDefault("args", List.of());
        for (int i = 0; i < Math.min(values.size(), parameters.size()); i++) {
            if (!values.get(i).get(0).is(parameters.get(i).text())) {
                assignments.add(Tokens.join(parameters.get(i), parameters.get(i), "=", values.get(i)));
            }
        }
        keepNeeded(kept);
        if (!passedOver.isEmpty()) {
            remarks.add(passedOver.get(0), "The statements that the rates do not need are passed over.");
        }
        List<Token> tokens = new ArrayList<>();
        kept.forEach(statement -> tokens.addAll(Tokens.line(place, statement)));
        return tokens;
    }

    private void keepNeeded(List<List<Token>> kept) {
        Map<String, List<Integer>> byName = new HashMap<>();
        Deque<Token> wanted = new ArrayDeque<>();
        Map<Integer, List<Token>> needed = new TreeMap<>();
        for (int i = 0; i < assignments.size(); i++) {
            List<Token> assignment = assignments.get(i);
            if (Statement.Form.startedBy(assignment.get(0)).isPresent()) {
                needed.put(i, assignment);
                wanted.addAll(assignment);
            } else {
                for (List<Token> target :
                        items(assignment.subList(0, Tokens.find(assignment, token -> token.is("="))))) {
                    byName.computeIfAbsent(target.get(0).text(), name -> new ArrayList<>())
                            .add(i);
                }
            }
        }
        Set<String> seen = new HashSet<>(Set.of("t"));
        rates.keySet()
                .forEach(index -> seen.add(component(index, kept.get(0).get(0)).text()));
        kept.forEach(wanted::addAll);
        while (!wanted.isEmpty()) {
            String name = wanted.remove().text();
            for (int index : seen.add(name) ? byName.getOrDefault(name, List.of()) : List.<Integer>of()) {
                if (!needed.containsKey(index)) {
                    needed.put(index, unpacked(assignments.get(index)));
                    wanted.addAll(needed.get(index));
                }
            }
        }
        needed.values().stream().filter(statement -> !statement.isEmpty()).forEach(kept::add);
        for (int i = 0; i < assignments.size(); i++) {
            if (!needed.containsKey(i)) {
                passedOver.add(assignments.get(i).get(0));
            }
        }
    }

    /** {@code a, b = p} takes its values from the list {@code p}. If they are not known, nothing is left of it. */
    private List<Token> unpacked(List<Token> assignment) {
        int equals = Tokens.find(assignment, token -> token.is("="));
        List<Token> right = Tokens.from(assignment, equals + 1);
        if (right.isEmpty() || right.stream().noneMatch(this::isVectorOfParameters)) {
            return resolved(assignment);
        }
        List<List<Token>> values = lists.get(right.get(0).text());
        if (values == null || right.size() > 1) {
            return values == null && (right.size() == 1 || (right.size() == 4 && index(right, 0) >= 0))
                    ? List.of()
                    : resolved(assignment);
        }
        List<Token> tuple = new ArrayList<>(assignment.subList(0, equals + 1));
        values.forEach(value -> tuple.addAll(Tokens.join(right.get(0), value, ",")));
        return tuple;
    }

    private boolean isVectorOfParameters(Token name) {
        return lists.containsKey(name.text()) || parameters.stream().anyMatch(each -> each.is(name.text()));
    }

    /** Puts names in place of the items of vectors. */
    private List<Token> resolved(List<Token> formula) {
        List<Token> plain = new ArrayList<>();
        for (int i = 0; i < formula.size(); i++) {
            Token token = formula.get(i);
            int index = index(formula, i);
            List<List<Token>> list = lists.getOrDefault(token.text(), List.of());
            if (index >= 0 && token.is(vector)) {
                plain.add(component(index, token));
            } else if (index >= base && index - base < list.size()) {
                plain.addAll(Tokens.join(token, "(", list.get(index - base), ")"));
            } else if (index >= 0 && isVectorOfParameters(token)) {
                plain.add(token.as(token.text() + "_" + index));
            } else {
                plain.add(
                        token.is(time)
                                ? token.as("t")
                                : token.is(vector) && rates.size() == 1 ? component(base, token) : token);
                continue;
            }
            i += 3;
            if (plain.size() > Equations.MAX_CHARACTERS) {
                throw Hints.tooManyTerms(token);
            }
        }
        return plain;
    }

    private Token component(int index, Token place) {
        Token named = components.get(index);
        String name = vector.isEmpty() ? "y" : vector;
        return place.as(named != null ? named.text() : rates.size() == 1 ? name : name + "_" + index);
    }

    /** The 2 of {@code y(2)}, or -1. */
    private static int index(List<Token> tokens, int at) {
        boolean isItem = tokens.get(at).isName()
                && Tokens.match(tokens, at + 1, "(")
                && Tokens.match(tokens, at + 3, ")")
                && tokens.get(at + 2).text().matches("\\d{1,3}");
        return isItem ? Integer.parseInt(tokens.get(at + 2).text()) : -1;
    }

    /** The items of {@code a, b}, {@code [a; b]}, {@code array([a, b])} or {@code [1 2]}; of anything else, itself. */
    private static List<List<Token>> items(List<Token> value) {
        int from = !value.isEmpty() && value.get(0).isWord("array", "asarray", "stack") ? 1 : 0;
        int to = value.size() - (!value.isEmpty() && Tokens.match(value, value.size() - 2, ")", "'") ? 1 : 0);
        for (int level = 0; level < 2 && Tokens.closer(value, from) == to - 1 && to > 0; level++) {
            from++;
            to--;
        }
        List<Token> inside = value.subList(from, to);
        List<List<Token>> items = Tokens.split(inside, token -> token.isAnyOf(",;"));
        if (items.size() == 1 && from > 0 && inside.stream().allMatch(token -> token.isNumber() || token.is("-"))) {
            items = new ArrayList<>();
            for (Token token : inside) {
                if (items.isEmpty() || token.spaced()) {
                    items.add(new ArrayList<>());
                }
                items.get(items.size() - 1).add(token);
            }
        }
        return items;
    }
}
