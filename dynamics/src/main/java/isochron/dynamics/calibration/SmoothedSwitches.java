package isochron.dynamics.calibration;

import static isochron.dynamics.language.Operator.ADD;
import static isochron.dynamics.language.Operator.DIVIDE;
import static isochron.dynamics.language.Operator.IF;
import static isochron.dynamics.language.Operator.LESS;
import static isochron.dynamics.language.Operator.MAX;
import static isochron.dynamics.language.Operator.MIN;
import static isochron.dynamics.language.Operator.MULTIPLY;
import static isochron.dynamics.language.Operator.SUBTRACT;

import isochron.dynamics.code.Autonomous;
import isochron.dynamics.language.Equations;
import isochron.dynamics.language.Expression;
import isochron.dynamics.language.Expression.Apply;
import isochron.dynamics.language.Expression.Constant;
import isochron.dynamics.language.Operator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * A system in which each {@code sign}, {@code heav} and comparison is a narrow ramp. Where the rates on both sides point at
 * a switch, as in dry friction, the state then settles within the ramp and slides as Filippov's solution does. The width of
 * each ramp is a further parameter.
 */
final class SmoothedSwitches {
    /** A ramp's width, against how far its argument can range. Periods move by about as much. */
    private static final double WIDTH = 1e-6;

    /** A swing of less than this many times what counts as still may be the ramps' own. */
    static final double TREMBLING = 100;

    private static final Expression ZERO = new Constant(0);
    private static final Expression ONE = new Constant(1);

    final VectorField field;
    private final Equations source;
    /** What each ramp is a function of, in the terms of the source. */
    private final List<Expression> arguments = new ArrayList<>();
    /** The lets that are conditions, and so lie within 0..1. */
    private final Set<Expression> conditionLets = new HashSet<>();

    SmoothedSwitches(VectorField exact) {
        source = exact.system.equations();
        List<Expression> lets = new ArrayList<>();
        for (Expression let : source.lets()) {
            if (isCondition(let)) {
                conditionLets.add(new Expression.Let(lets.size()));
            }
            lets.add(smooth(let));
        }
        List<Equations.State> states = source.states().stream()
                .map(each -> new Equations.State(each.name(), smooth(each.rule()), each.start(), each.angle()))
                .toList();
        Expression out = smooth(source.out());
        List<Equations.Parameter> parameters = new ArrayList<>(source.parameters());
        arguments.forEach(argument -> parameters.add(new Equations.Parameter("width", 0, 0, 1, "")));
        Equations smoothed = new Equations(source.kind(), states, parameters, lets, out);
        field = arguments.isEmpty()
                ? exact
                : new VectorField(
                        new Autonomous(smoothed, exact.system.ownStates(), exact.system.timeState(), List.of(), 0));
    }

    /** Whether a node is one of those that are smoothed. */
    static boolean isSwitch(Expression node) {
        return node instanceof Apply apply
                && (apply.operator().isCondition()
                        || apply.operator() == Operator.SIGN
                        || apply.operator() == Operator.HEAV
                        || signOf(apply).isPresent());
    }

    /** The {@code u} of {@code u/abs(u)} or {@code abs(u)/u}. */
    private static Optional<Expression> signOf(Apply apply) {
        List<Expression> operands = apply.operands();
        return operands.stream()
                .filter(u -> apply.operator() == DIVIDE && operands.contains(of(Operator.ABS, u)))
                .findFirst();
    }

    boolean isEmpty() {
        return arguments.isEmpty();
    }

    /** The parameters of the smoothed system, with ramps that are still as good as steps. */
    double[] withWidths(double[] parameters) {
        double[] all = Arrays.copyOf(parameters, parameters.length + arguments.size());
        Arrays.fill(all, parameters.length, all.length, Double.MIN_NORMAL);
        return all;
    }

    private Expression smooth(Expression formula) {
        if (!(formula instanceof Apply apply)) {
            return formula;
        }
        List<Expression> operands = apply.operands();
        Expression a = operands.get(0);
        Expression b = operands.get(operands.size() - 1);
        boolean joinsConditions = isCondition(a) && isCondition(b);
        return switch (apply.operator()) {
            case SIGN -> sign(a);
            case DIVIDE -> signOf(apply).map(this::sign).orElseGet(() -> within(apply));
            case HEAV -> step(a, ONE);
            case GREATER -> step(of(SUBTRACT, a, b), ZERO);
            case LESS -> step(of(SUBTRACT, b, a), ZERO);
            case GREATER_OR_EQUAL -> step(of(SUBTRACT, a, b), ONE);
            case LESS_OR_EQUAL -> step(of(SUBTRACT, b, a), ONE);
            case AND -> joinsConditions ? of(MIN, smooth(a), smooth(b)) : within(apply);
            case OR -> joinsConditions ? of(MAX, smooth(a), smooth(b)) : within(apply);
            case NOT -> joinsConditions ? of(SUBTRACT, ONE, smooth(a)) : within(apply);
            case IF -> isCondition(a) ? blend(smooth(a), smooth(operands.get(1)), smooth(b)) : within(apply);
            default -> within(apply);
        };
    }

    private Expression within(Apply apply) {
        return new Apply(
                apply.operator(), apply.operands().stream().map(this::smooth).toList());
    }

    private boolean isCondition(Expression formula) {
        return formula instanceof Apply apply
                ? apply.operator().isCondition() || apply.operator() == Operator.HEAV
                : conditionLets.contains(formula);
    }

    private Expression sign(Expression argument) {
        return of(MAX, of(MIN, inWidths(argument), ONE), new Constant(-1));
    }

    /** From 0 to 1, on that side of zero which leaves the value at zero as it was. */
    private Expression step(Expression argument, Expression atZero) {
        return of(MAX, of(MIN, of(ADD, inWidths(argument), atZero), ONE), ZERO);
    }

    /** A branch that has no weight need have no value. Each is written once, or nested ones would grow exponentially. */
    private static Expression blend(Expression weight, Expression ifSo, Expression ifNot) {
        Expression rest = of(SUBTRACT, ONE, weight);
        return of(
                ADD,
                of(IF, of(LESS, ZERO, weight), of(MULTIPLY, weight, ifSo), ZERO),
                of(IF, of(LESS, ZERO, rest), of(MULTIPLY, rest, ifNot), ZERO));
    }

    private Expression inWidths(Expression argument) {
        if (!arguments.contains(argument)) {
            arguments.add(argument);
        }
        Expression width = new Expression.Parameter(source.parameters().size() + arguments.indexOf(argument));
        return of(DIVIDE, smooth(argument), width);
    }

    private static Expression of(Operator operator, Expression... operands) {
        return new Apply(operator, List.of(operands));
    }

    /** Fits the ramps of one trajectory to the size of its variables, which is only learnt on the way. */
    final class Widths {
        private final Trajectory path;
        private final double[] parameters;
        /** The sizes that the widths are fitted to. */
        private final double[] sizes;

        Widths(Trajectory path, double[] parameters) {
            this.path = path;
            this.parameters = parameters;
            sizes = new double[path.size];
        }

        /** Fits them again if a variable has doubled, and says whether one has. */
        boolean update(double negligible) {
            boolean hasGrown = false;
            for (int i = 0; i < sizes.length && !isEmpty(); i++) {
                double size = path.system.isAngle(i) ? Trajectory.TURN : path.peaks[i] + negligible;
                if (size > 2 * sizes[i] && i != path.system.timeState()) {
                    sizes[i] = size;
                    hasGrown = true;
                }
            }
            for (int k = 0; hasGrown && k < arguments.size(); k++) {
                path.field.setParameter(parameters.length + k, width(arguments.get(k)));
            }
            return hasGrown;
        }

        /** The slope of a smooth argument may vanish just here, so it is taken over the whole size. */
        private double width(Expression argument) {
            double[] state = path.before.clone();
            double here = source.evaluate(argument, state, parameters, 0, 0);
            double range = 0;
            for (int i = 0; i < sizes.length; i++) {
                state[i] += 0.5 * Math.copySign(sizes[i], state[i]);
                double change = Math.abs(source.evaluate(argument, state, parameters, 0, 0) - here);
                range += Double.isFinite(change) ? 2 * change : 0;
                state[i] = path.before[i];
            }
            return WIDTH * range + Double.MIN_NORMAL;
        }
    }
}
