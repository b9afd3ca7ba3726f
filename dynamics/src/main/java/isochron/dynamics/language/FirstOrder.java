package isochron.dynamics.language;

import isochron.dynamics.language.Statement.Form;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** Solves each equation for its highest derivative, and makes a state of each lower one. No prime is left in a formula. */
final class FirstOrder {
    private final List<Definition> given;
    private final States states;

    /** By the index of its equation. */
    private final Map<Integer, Token> unknowns = new HashMap<>();

    private final Map<String, Formula> solutions = new LinkedHashMap<>();
    private final Set<String> usedElsewhere = new HashSet<>();

    private FirstOrder(List<Definition> given, States states) {
        this.given = given;
        this.states = states;
    }

    /** {@code form} is that of the solved equations: a rate, or the next value. */
    static List<Definition> of(List<Definition> given, States states, Form form) {
        FirstOrder system = new FirstOrder(given, states);
        system.chooseUnknowns();
        List<Definition> solved = new ArrayList<>();
        for (int i = 0; i < given.size(); i++) {
            Token unknown = system.unknowns.get(i);
            Definition definition = given.get(i);
            solved.add(system.renamed(
                    unknown == null
                            ? definition
                            : Definition.of(Form.RATE, unknown, system.solve(definition, unknown))));
        }
        List<Definition> plain = new ArrayList<>();
        for (Definition definition : solved) {
            if (definition.form() == Form.RATE) {
                plain.addAll(system.rules(definition.name(), definition.formula(), form));
            } else {
                plain.add(definition.as(definition.form(), states.plain(definition.name())));
            }
        }
        return plain;
    }

    /** An equation with the fewest highest derivatives to choose from takes the first that is left. */
    private void chooseUnknowns() {
        Map<Integer, List<Token>> choices = new LinkedHashMap<>();
        IntStream.range(0, given.size())
                .filter(i -> given.get(i).form() == Form.RATE)
                .forEach(i -> choices.put(i, highestDerivatives(given.get(i))));
        Map<String, Token> taken = new HashMap<>();
        while (!choices.isEmpty()) {
            Map.Entry<Integer, List<Token>> next = choices.entrySet().stream()
                    .min(Comparator.comparingLong(entry -> entry.getValue().stream()
                            .filter(name -> !taken.containsKey(name.text()))
                            .count()))
                    .orElseThrow();
            Token unknown = next.getValue().stream()
                    .filter(name -> !taken.containsKey(name.text()))
                    .findFirst()
                    .orElseThrow(() -> surplus(given.get(next.getKey()), next.getValue(), taken));
            if (taken.size() == Equations.MAX_STATES) {
                throw Hints.tooManyStates(unknown);
            }
            taken.put(unknown.text(), unknown);
            unknowns.put(next.getKey(), unknown);
            choices.remove(next.getKey());
        }
    }

    private List<Token> highestDerivatives(Definition equation) {
        Map<String, Token> found = new LinkedHashMap<>();
        for (Formula side : equation.formulas()) {
            side.withNames(name -> {
                if (states.isHighest(name.token().text())) {
                    found.putIfAbsent(name.token().text(), name.token());
                }
                return name;
            });
        }
        return List.copyOf(found.values());
    }

    private static EquationException surplus(Definition equation, List<Token> derivatives, Map<String, Token> taken) {
        Token earlier =
                derivatives.isEmpty() ? null : taken.get(derivatives.get(0).text());
        return earlier == null
                ? equation.name()
                        .error(
                                "this equation has no highest derivative to solve for",
                                "Each state needs one equation, for its highest derivative.")
                : derivatives
                        .get(0)
                        .error(
                                earlier.shown() + " is already defined on line " + earlier.line(),
                                "Remove or rename one of the two.");
    }

    /** Equations that share their derivatives, as a double pendulum's do, are solved by elimination. */
    private Formula solve(Definition equation, Token unknown) {
        List<Formula> sides = new ArrayList<>(equation.formulas());
        solutions.forEach((earlier, solution) -> {
            if (solution.mentions(states::isHighest)) {
                sides.replaceAll(side -> side.withNames(name -> name.is(earlier) ? solution : name));
            }
        });
        Formula solution = LinearForm.solve(sides.get(0), sides.get(1), unknown);
        solutions.put(unknown.text(), solution);
        return solution;
    }

    private Definition renamed(Definition definition) {
        List<Formula> formulas = new ArrayList<>();
        for (Formula formula : definition.formulas()) {
            formulas.add(formula.withNames(name -> {
                Token token = name.token();
                if (states.isHighest(token.text())
                        && unknowns.values().stream().noneMatch(each -> each.is(token.text()))) {
                    throw token.error(token.shown() + " has no equation of its own", "Each state needs one.");
                }
                usedElsewhere.add(token.text());
                return Formula.of(states.plain(token));
            }));
        }
        return new Definition(
                definition.form(), definition.name(), definition.arguments(), formulas, definition.comment());
    }

    private List<Definition> rules(Token unknown, Formula solution, Form form) {
        List<Definition> rules = new ArrayList<>();
        Token state = unknown.as(unknown.text().replace("'", ""));
        for (; state.text().length() + 1 < unknown.text().length(); state = state.as(state.text() + "'")) {
            rules.add(Definition.of(form, states.plain(state), Formula.of(states.plain(state.as(state.text() + "'")))));
        }
        boolean isShared = usedElsewhere.contains(unknown.text());
        if (isShared) {
            rules.add(Definition.of(Form.LET, states.plain(unknown), solution));
        }
        rules.add(Definition.of(form, states.plain(state), isShared ? Formula.of(states.plain(unknown)) : solution));
        return rules;
    }
}
