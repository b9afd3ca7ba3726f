package isochron.dynamics.calibration;

import isochron.dynamics.code.Autonomous;
import isochron.dynamics.code.Subexpressions;
import isochron.dynamics.code.Substitution;
import isochron.dynamics.language.Equations;
import isochron.dynamics.language.Expression;
import isochron.dynamics.language.Expression.Apply;
import isochron.dynamics.language.Expression.Constant;
import isochron.dynamics.language.Operator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/**
 * Makes an angle of each state that runs on for ever, and in which the whole system is periodic. Otherwise the state would
 * never return, and its float would get ever coarser. One that only swings, as a pendulum's does, is left as it is.
 */
final class UndeclaredAngles {
    /** The system may repeat only after so many periods of the first function that is found. */
    private static final int MAX_MULTIPLE = 6;

    private static final int RUNAWAY_STEPS = 3000;
    private static final double RUNAWAY_TURNS = 4;
    private static final int PROBES = 4;

    private UndeclaredAngles() {}

    /** The system with such states declared, and in radians. */
    static Equations declared(Equations equations) {
        if (equations.kind() == Equations.Kind.MAP) {
            return equations;
        }
        Equations result = equations;
        for (int i = 0; i < equations.states().size(); i++) {
            result = equations.states().get(i).angle()
                    ? result
                    : asAngle(result, i).orElse(result);
        }
        return result;
    }

    private static Optional<Equations> asAngle(Equations equations, int variable) {
        if (Autonomous.of(equations).isHybrid()) {
            return Optional.of(equations)
                    .filter(same -> isPeriodicHybrid(Autonomous.of(same), variable) && runsAway(same, variable))
                    .map(same -> Substitution.withAngle(same, variable));
        }
        return units(equations, variable).stream()
                .map(unit -> Substitution.scaled(equations, variable, unit))
                .filter(scaled -> isPeriodic(scaled, variable))
                .findFirst()
                .filter(scaled -> runsAway(scaled, variable))
                .map(scaled -> Substitution.withAngle(scaled, variable));
    }

    /** Only radians are tried. The state and each of its delays must wrap by itself, and no event may set it. */
    private static boolean isPeriodicHybrid(Autonomous system, int variable) {
        boolean isSet = system.equations().events().stream()
                .flatMap(event -> event.assignments().stream())
                .anyMatch(assignment -> assignment.state() == variable);
        return !isSet
                && Subexpressions.of(system.equations())
                        .anyMatch(node -> node instanceof Apply apply
                                && (apply.operator() == Operator.SIN || apply.operator() == Operator.COS))
                && isPeriodic(system.equations(), variable)
                && system.delays().stream()
                        .allMatch(
                                delay -> delay.source() != variable || isPeriodic(system.equations(), delay.holder()));
    }

    /** What a radian might be in the variable's units: a number, or a number over a parameter. */
    private static List<Expression> units(Equations equations, int variable) {
        double[] values = initialValues(equations);
        double radian = Subexpressions.of(equations)
                .mapToDouble(
                        node -> node instanceof Apply apply ? radian(equations, apply, variable, values) : Double.NaN)
                .filter(Double::isFinite)
                .findFirst()
                .orElse(0);
        List<Expression> units = new ArrayList<>();
        for (int multiple = 1; radian > 0 && multiple <= MAX_MULTIPLE; multiple++) {
            units.add(new Constant(multiple * radian));
            for (int i = 0; i < values.length; i++) {
                Expression numerator = new Constant(multiple * radian * values[i]);
                units.add(new Apply(Operator.DIVIDE, List.of(numerator, new Expression.Parameter(i))));
            }
        }
        return units;
    }

    /** How far the variable moves while a periodic function turns by a radian. Not finite if that never turns. */
    private static double radian(Equations equations, Apply apply, int variable, double[] values) {
        double[] state = new double[equations.states().size()];
        Expression argument = apply.operands().get(0);
        double period =
                switch (apply.operator()) {
                    case SIN, COS, TAN, COT -> Trajectory.TURN;
                    case MOD -> equations.evaluate(apply.operands().get(1), state, values, 0, 0);
                    default -> Double.NaN;
                };
        if (Double.isNaN(period)) {
            return period;
        }
        double atZero = equations.evaluate(argument, state, values, 0, 0);
        state[variable] = 1;
        return Math.abs(period / Trajectory.TURN / (equations.evaluate(argument, state, values, 0, 0) - atZero));
    }

    private static boolean isPeriodic(Equations equations, int variable) {
        SplittableRandom random = new SplittableRandom(variable);
        for (int probe = 0; probe < PROBES; probe++) {
            double[] values = equations.parameters().stream()
                    .mapToDouble(each -> random.nextDouble(each.min(), each.max()))
                    .toArray();
            double[] state = Arrays.stream(equations.start(values))
                    .map(start -> start + random.nextDouble() * (start == 0 ? 1 : 0.1 * start))
                    .toArray();
            state[variable] = random.nextDouble(Trajectory.TURN);
            double[] turned = state.clone();
            turned[variable] += Trajectory.TURN;
            boolean repeats = results(equations).allMatch(formula -> {
                double here = equations.evaluate(formula, state, values, 1, 1);
                return Math.abs(equations.evaluate(formula, turned, values, 1, 1) - here) <= 1e-9 * Math.abs(here);
            });
            if (!repeats) {
                return false;
            }
        }
        return true;
    }

    /** Whether it does so at the initial values, or at an end of a parameter's range. */
    private static boolean runsAway(Equations equations, int variable) {
        VectorField field = new VectorField(Autonomous.of(equations));
        for (int end = -1; end < 2 * equations.parameters().size(); end++) {
            double[] values = initialValues(equations);
            if (end >= 0) {
                Equations.Parameter range = equations.parameters().get(end / 2);
                values[end / 2] = end % 2 == 0 ? range.min() : range.max();
            }
            Trajectory path = Trajectory.of(field, values);
            double start = path.after[variable];
            while (path.work < RUNAWAY_STEPS && path.step()) {
                if (Math.abs(path.after[variable] - start) > RUNAWAY_TURNS * Trajectory.TURN) {
                    return true;
                }
            }
        }
        return false;
    }

    private static double[] initialValues(Equations equations) {
        return equations.parameters().stream()
                .mapToDouble(Equations.Parameter::initial)
                .toArray();
    }

    private static Stream<Expression> results(Equations equations) {
        return Stream.concat(
                equations.states().stream().map(Equations.State::rule),
                Stream.concat(
                        Stream.of(equations.out()), equations.events().stream().flatMap(UndeclaredAngles::results)));
    }

    /** The operands of a condition, whose own value would be the same at most probes. */
    private static Stream<Expression> results(Equations.Event event) {
        return Stream.concat(
                sides(event.condition()), event.assignments().stream().map(Equations.Assignment::value));
    }

    private static Stream<Expression> sides(Expression formula) {
        return formula instanceof Apply apply && apply.operator().isCondition()
                ? apply.operands().stream().flatMap(UndeclaredAngles::sides)
                : Stream.of(formula);
    }
}
