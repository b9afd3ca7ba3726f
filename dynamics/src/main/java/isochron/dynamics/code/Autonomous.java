package isochron.dynamics.code;

import isochron.dynamics.language.Equations;
import isochron.dynamics.language.Expression;
import isochron.dynamics.language.Expression.Apply;
import isochron.dynamics.language.Expression.Constant;
import isochron.dynamics.language.Operator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A system rewritten without {@code t}. In {@code sin(omega*t)} and its like the time becomes an angle that turns at
 * {@code omega}. That angle stays exact for hours, follows a change of {@code omega} without a jump, and returns to where
 * it was, so that a driven cycle can be recognised. Any other use of {@code t} becomes a state that only grows. Each
 * delay becomes a state too, with a rate of zero: whoever integrates the system puts the delayed value there.
 *
 * @param equations the system's own states, and after them the new ones
 * @param ownStates how many states the system had
 * @param timeState the state that only grows, or -1
 * @param delays each after those that its lag reads
 * @param noises how many sources of noise it has
 */
public record Autonomous(Equations equations, int ownStates, int timeState, List<Delay> delays, int noises) {
    /** The most {@link #switches}. */
    public static final int MAX_SWITCHES = 16;

    private static final double TURN = 2 * Math.PI;
    private static final int MAX_ANGLES = 8;
    private static final Expression ZERO = new Constant(0);
    private static final Expression ONE = new Constant(1);
    private static final Set<Operator> SWITCHING =
            Set.of(Operator.HEAV, Operator.LESS, Operator.LESS_OR_EQUAL, Operator.GREATER, Operator.GREATER_OR_EQUAL);

    /**
     * A delay.
     *
     * @param holder the state that holds the delayed value
     * @param source the state that is delayed
     * @param history the place of that among the {@link #delayedStates}
     * @param isSteady whether the lag depends on parameters alone
     */
    public record Delay(int holder, int source, int history, Expression lag, boolean isSteady) {}

    /** Rewrites a system. */
    public static Autonomous of(Equations written) {
        Equations equations = EventForms.rewritten(written);
        Autonomous withTime = new Rewriter(equations, true).result();
        return withTime.timeState >= 0 ? withTime : new Rewriter(equations, false).result();
    }

    /** The number of states, new ones included. */
    public int size() {
        return equations.states().size();
    }

    /** Whether a state wraps at 2 pi. */
    public boolean isAngle(int state) {
        return equations.states().get(state).angle();
    }

    /** Whether the states are iterated. */
    public boolean isMap() {
        return equations.kind() == Equations.Kind.MAP;
    }

    /** Whether it has events, delays or noise, and so is more than a vector field. */
    public boolean isHybrid() {
        return !equations.events().isEmpty() || !delays.isEmpty() || noises > 0;
    }

    /** Whether a state is a timer or a counter: it has a constant rate, and only events keep it in bounds, if anything. */
    public boolean isTimer(int state) {
        return equations.states().get(state).rule() instanceof Constant
                && equations.events().stream()
                        .flatMap(event -> event.assignments().stream())
                        .anyMatch(assignment -> assignment.state() == state);
    }

    /**
     * Whether, in a system with delays, a state's rate is the state times a function of others, as a population's is. It never
     * reaches zero, and the time that it takes to recover depends on its own size, however tiny.
     */
    public boolean isPopulation(int state) {
        Expression rule = equations.states().get(state).rule();
        if (delays.isEmpty() || Dependencies.states(equations, rule).cardinality() < 2) {
            return false;
        }
        double[] values = equations.parameters().stream()
                .mapToDouble(each -> each.min() + 0.618 * (each.max() - each.min()))
                .toArray();
        double[] probe = new double[size()];
        Arrays.setAll(probe, i -> 1 / (i + Math.E));
        double elsewhere = equations.evaluate(rule, probe, values, 0, 0);
        probe[state] = 0;
        return elsewhere != 0 && equations.evaluate(rule, probe, values, 0, 0) == 0;
    }

    /** Whether an event may turn a state back, as a bounce does. */
    public boolean hasImpacts() {
        return equations.events().stream().anyMatch(event -> Impact.isOne(equations, event));
    }

    /** The states that are delayed, each once. */
    public List<Integer> delayedStates() {
        return delays.stream().map(Delay::source).distinct().toList();
    }

    /** An event that does nothing for each comparison at which the heard value may jump, so that a step ends there. */
    public List<Equations.Event> switches() {
        List<Equations.Event> switches = new ArrayList<>();
        for (Expression part : Dependencies.parts(equations, equations.out())) {
            if (part instanceof Apply apply && SWITCHING.contains(apply.operator())) {
                List<Expression> operands = apply.operands();
                List<Expression> sides = operands.size() == 2 ? operands : List.of(operands.get(0), ZERO);
                switches.add(new Equations.Event(new Apply(Operator.EQUAL, sides), List.of()));
            }
        }
        return switches.stream().distinct().limit(MAX_SWITCHES).toList();
    }

    /** A formula that equals {@code rest + slope * t}, where the slope depends on parameters alone. */
    private record Line(Expression rest, Expression slope) {}

    /**
     * A rewritten formula.
     *
     * @param isSteady whether it depends on parameters alone
     * @param line its form as a line in {@code t}, if it uses {@code t} and has one
     */
    private record Term(
            Expression value,
            boolean isSteady,
            boolean usesTime,
            @Nullable Line line) {
        @Nullable
        Line asLine() {
            return usesTime ? line : new Line(value, ZERO);
        }
    }

    private static final class Rewriter {
        private final Equations source;
        private final List<Equations.State> added = new ArrayList<>();
        private final List<Expression> lets = new ArrayList<>();
        private final List<Term> letTerms = new ArrayList<>();
        private final Map<Expression, Expression> angles = new LinkedHashMap<>();
        private final List<Delay> delays = new ArrayList<>();
        private final Expression time;
        private int noises;

        /** Without {@code keepsTime}, {@code t} is zero wherever no angle takes its place. */
        Rewriter(Equations source, boolean keepsTime) {
            this.source = source;
            time = keepsTime ? addState(ONE, false) : ZERO;
        }

        Autonomous result() {
            for (Expression let : source.lets()) {
                letTerms.add(named(rewrite(let)));
            }
            Term out = rewrite(source.out());
            boolean usesTime = out.usesTime;
            List<Equations.State> states = new ArrayList<>();
            for (Equations.State state : source.states()) {
                Term rule = rewrite(state.rule());
                usesTime |= rule.usesTime;
                states.add(new Equations.State(state.name(), rule.value, rewrite(state.start()).value, state.angle()));
            }
            List<Equations.Event> events = new ArrayList<>();
            for (Equations.Event event : source.events()) {
                Term condition = rewrite(event.condition());
                usesTime |= condition.usesTime;
                List<Equations.Assignment> assignments = new ArrayList<>();
                for (Equations.Assignment assignment : event.assignments()) {
                    Term value = rewrite(assignment.value());
                    usesTime |= value.usesTime;
                    assignments.add(new Equations.Assignment(assignment.state(), value.value));
                }
                events.add(new Equations.Event(condition.value, assignments));
            }
            int own = states.size();
            states.addAll(added);
            for (Delay delay : delays) {
                Equations.State delayed = states.get(delay.source);
                states.set(delay.holder, new Equations.State(delayed.name(), ZERO, delayed.start(), delayed.angle()));
            }
            Equations rewritten = new Equations(source.kind(), states, source.parameters(), lets, out.value, events);
            return new Autonomous(rewritten, own, usesTime ? own : -1, List.copyOf(delays), noises);
        }

        private Term rewrite(Expression formula) {
            if (formula instanceof Expression.Let let) {
                return letTerms.get(let.index());
            } else if (formula == Expression.Given.TIME) {
                return new Term(time, false, true, new Line(ZERO, ONE));
            } else if (formula instanceof Expression.Delay delay) {
                Term lag = rewrite(delay.lag());
                return new Term(holder(delay.state(), lag), false, lag.usesTime, null);
            } else if (formula instanceof Expression.Noise noise) {
                noises = Math.max(noises, noise.source() + 1);
            } else if (formula instanceof Apply apply) {
                return combine(
                        apply.operator(),
                        apply.operands().stream().map(this::rewrite).toList());
            }
            return new Term(
                    formula, formula instanceof Constant || formula instanceof Expression.Parameter, false, null);
        }

        private Expression holder(int state, Term lag) {
            int history = (int) delays.stream().map(Delay::source).distinct().count();
            for (Delay delay : delays) {
                if (delay.source == state && delay.lag.equals(lag.value)) {
                    return new Expression.State(delay.holder);
                }
                history = delay.source == state ? delay.history : history;
            }
            int holder = source.states().size() + added.size();
            Equations.State delayed = source.states().get(state);
            // A start may use a let that has not been rewritten yet, so it is filled in at the end.
            added.add(new Equations.State(delayed.name(), ZERO, ZERO, delayed.angle()));
            delays.add(new Delay(holder, state, history, lag.value, lag.isSteady));
            return new Expression.State(holder);
        }

        private Term combine(Operator operator, List<Term> operands) {
            Term a = operands.get(0);
            Term b = operands.get(operands.size() - 1);
            if (a.line != null && angles.size() < MAX_ANGLES) {
                if (operator == Operator.SIN || operator == Operator.COS || operator == Operator.TAN) {
                    Expression phase = apply(Operator.ADD, a.line.rest, angle(a.line.slope));
                    return new Term(apply(operator, phase), false, false, null);
                } else if (operator == Operator.MOD && b.isSteady) {
                    Expression radians = apply(Operator.DIVIDE, new Constant(TURN), b.value);
                    Expression angle = angle(apply(Operator.MULTIPLY, a.line.slope, radians));
                    Expression sum = apply(Operator.ADD, a.line.rest, apply(Operator.DIVIDE, angle, radians));
                    return new Term(apply(operator, sum, b.value), false, false, null);
                }
            }
            Expression value =
                    new Apply(operator, operands.stream().map(Term::value).toList());
            boolean usesTime = operands.stream().anyMatch(Term::usesTime);
            return new Term(
                    value,
                    operands.stream().allMatch(Term::isSteady),
                    usesTime,
                    usesTime ? line(operator, a, b) : null);
        }

        private static @Nullable Line line(Operator operator, Term a, Term b) {
            Line first = a.asLine();
            Line second = b.asLine();
            if (first == null || second == null) {
                return null;
            } else if (operator == Operator.NEGATE) {
                return new Line(apply(operator, first.rest), apply(operator, first.slope));
            } else if (operator == Operator.ADD || operator == Operator.SUBTRACT) {
                return new Line(apply(operator, first.rest, second.rest), apply(operator, first.slope, second.slope));
            } else if (b.isSteady && (operator == Operator.MULTIPLY || operator == Operator.DIVIDE)) {
                return new Line(apply(operator, first.rest, b.value), apply(operator, first.slope, b.value));
            }
            return a.isSteady && operator == Operator.MULTIPLY ? line(operator, b, a) : null;
        }

        private Expression angle(Expression rate) {
            return angles.computeIfAbsent(rate, unused -> addState(rate, true));
        }

        private Expression addState(Expression rate, boolean isAngle) {
            Expression state = new Expression.State(source.states().size() + added.size());
            Expression rule = source.kind() == Equations.Kind.MAP ? apply(Operator.ADD, state, rate) : rate;
            added.add(new Equations.State("t", rule, ZERO, isAngle));
            return state;
        }

        private Term named(Term term) {
            Line line = term.line == null ? null : new Line(let(term.line.rest), let(term.line.slope));
            return new Term(let(term.value), term.isSteady, term.usesTime, line);
        }

        private Expression let(Expression formula) {
            lets.add(formula);
            return new Expression.Let(lets.size() - 1);
        }

        private static Expression apply(Operator operator, Expression... operands) {
            return new Apply(operator, List.of(operands));
        }
    }
}
