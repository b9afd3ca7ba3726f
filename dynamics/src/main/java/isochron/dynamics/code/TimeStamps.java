package isochron.dynamics.code;

import isochron.dynamics.language.Equations;
import isochron.dynamics.language.Equations.Assignment;
import isochron.dynamics.language.Equations.Event;
import isochron.dynamics.language.Expression;
import isochron.dynamics.language.Expression.Apply;
import isochron.dynamics.language.Expression.Constant;
import isochron.dynamics.language.Operator;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * Counts a state that holds a time, such as that of the last spike, from the present. {@code t - last} then stays exact for
 * ever, and the state returns, where {@code t} and {@code last} would both grow. It applies only where every formula stays
 * the same when {@code t} and those states are shifted together.
 */
final class TimeStamps {
    private static final Expression ZERO = new Constant(0);

    /**
     * A formula.
     *
     * @param relative the same with the present as the origin of time
     * @param slope by how much it grows as that origin moves back; NaN if that is no fixed number
     */
    private record Term(Expression original, Expression relative, double slope, boolean readsStamp) {}

    private final Equations source;
    private final BitSet stamps;
    private final List<Expression> lets;
    private final List<Term> letTerms = new ArrayList<>();
    private boolean isInvariant = true;

    private TimeStamps(Equations source, BitSet stamps) {
        this.source = source;
        this.stamps = stamps;
        lets = new ArrayList<>(source.lets());
    }

    static Equations relative(Equations equations) {
        BitSet stamps = new BitSet();
        for (Event event : equations.events()) {
            for (Assignment each : event.assignments()) {
                boolean isDeadline = readsTime(equations, event.condition())
                        && Dependencies.states(equations, event.condition()).get(each.state());
                if (equations.states().get(each.state()).rule().equals(ZERO)
                        && (isDeadline || readsTime(equations, each.value()))) {
                    stamps.set(each.state());
                }
            }
        }
        return stamps.isEmpty() ? equations : new TimeStamps(equations, stamps).rewritten();
    }

    private static boolean readsTime(Equations equations, Expression formula) {
        return Dependencies.parts(equations, formula).contains(Expression.Given.TIME);
    }

    private Equations rewritten() {
        for (Expression let : source.lets()) {
            Term term = term(let);
            lets.add(term.relative);
            Expression relative = new Expression.Let(lets.size() - 1);
            letTerms.add(new Term(new Expression.Let(letTerms.size()), relative, term.slope, term.readsStamp));
        }
        List<Equations.State> states = new ArrayList<>();
        for (Equations.State state : source.states()) {
            Expression rule = stamps.get(states.size()) ? new Constant(-1) : whole(state.rule(), 0);
            states.add(new Equations.State(state.name(), rule, state.start(), state.angle()));
        }
        List<Event> events = new ArrayList<>();
        for (Event event : source.events()) {
            List<Assignment> assignments = event.assignments().stream()
                    .map(each -> new Assignment(each.state(), whole(each.value(), stamps.get(each.state()) ? 1 : 0)))
                    .toList();
            events.add(new Event(whole(event.condition(), 0), assignments));
        }
        Expression out = whole(source.out(), 0);
        return isInvariant ? new Equations(source.kind(), states, source.parameters(), lets, out, events) : source;
    }

    private Expression whole(Expression formula, double slope) {
        Term term = term(formula);
        if (slope == 0 && !term.readsStamp) {
            return term.original;
        }
        isInvariant &= term.slope == slope;
        return term.relative;
    }

    private Term term(Expression formula) {
        if (formula instanceof Expression.Let let) {
            return letTerms.get(let.index());
        } else if (formula == Expression.Given.TIME) {
            return new Term(formula, ZERO, 1, false);
        } else if (formula instanceof Expression.State state && stamps.get(state.index())) {
            return new Term(formula, formula, 1, true);
        } else if (formula instanceof Expression.Delay delay) {
            isInvariant &= !stamps.get(delay.state()) && !term(delay.lag()).readsStamp;
        } else if (formula instanceof Apply apply) {
            List<Term> operands = apply.operands().stream().map(this::term).toList();
            double slope = slope(apply.operator(), operands);
            boolean readsStamp = operands.stream().anyMatch(Term::readsStamp);
            // A function of time alone, such as a drive, goes on reading the true time.
            if (readsStamp || !Double.isNaN(slope)) {
                List<Expression> relative =
                        operands.stream().map(Term::relative).toList();
                return new Term(formula, new Apply(apply.operator(), relative), slope, readsStamp);
            }
        }
        return new Term(formula, formula, 0, false);
    }

    private static double slope(Operator operator, List<Term> operands) {
        double a = operands.get(0).slope;
        double b = operands.get(operands.size() - 1).slope;
        return switch (operator) {
            case NEGATE, ADD, SUBTRACT -> operator.apply(a, b);
            case MIN, MAX -> a == b ? a : Double.NaN;
            case IF -> a == 0 && operands.get(1).slope == b ? b : Double.NaN;
            default -> a == b && (a == 0 || operator.isCondition()) ? 0 : Double.NaN;
        };
    }
}
