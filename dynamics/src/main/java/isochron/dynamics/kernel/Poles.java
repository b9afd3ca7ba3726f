package isochron.dynamics.kernel;

import isochron.dynamics.calibration.Attractor;
import isochron.dynamics.code.Autonomous;
import isochron.dynamics.code.Subexpressions;
import isochron.dynamics.language.Equations;
import isochron.dynamics.language.Expression;
import isochron.dynamics.language.Operator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Finds the poles that an attractor runs close by, as in {@code x/(x + 0.001)}. The rates are smooth on both sides of such a
 * pole, so a step can jump it with no sign of an error, and the state then escapes.
 */
final class Poles {
    /** A denominator comes close to zero if it falls below this fraction of its greatest size. */
    private static final double CLOSE = 0.1;

    private static final int PHASES = 32;

    private Poles() {}

    /**
     * The denominators that no step may take through zero. Only linear ones count: others that vanish, such as {@code 1 -
     * exp(x)}, mostly do so together with their numerators.
     */
    static List<Expression> near(Autonomous system, Attractor reference) {
        if (system.isHybrid() || !reference.sounds()) {
            return List.of();
        }
        Equations equations = system.equations();
        double[] values = equations.parameters().stream()
                .mapToDouble(Equations.Parameter::initial)
                .toArray();
        List<double[]> states = IntStream.range(0, PHASES)
                .mapToObj(k -> IntStream.range(0, system.size())
                        .mapToDouble(i -> reference.state(i, (double) k / PHASES))
                        .toArray())
                .toList();
        return Subexpressions.of(equations)
                .filter(node -> node instanceof Expression.Apply apply && apply.operator() == Operator.DIVIDE)
                .map(node -> ((Expression.Apply) node).operands().get(1))
                .filter(denominator -> !(denominator instanceof Expression.Constant))
                .distinct()
                .filter(denominator ->
                        isNearPole(state -> equations.evaluate(denominator, state, values, 0, 0), states))
                .toList();
    }

    private static boolean isNearPole(ToDoubleFunction<double[]> denominator, List<double[]> states) {
        double[] first = states.get(0);
        double atFirst = denominator.applyAsDouble(first);
        DoubleSummaryStatistics range = new DoubleSummaryStatistics();
        for (double[] state : states) {
            double here = denominator.applyAsDouble(state);
            double[] between = IntStream.range(0, state.length)
                    .mapToDouble(i -> (state[i] + first[i]) / 2)
                    .toArray();
            if (!(Math.abs(2 * denominator.applyAsDouble(between) - here - atFirst)
                    <= 1e-9 * Math.abs(here + atFirst))) {
                return false;
            }
            range.accept(here * Math.signum(atFirst));
        }
        return range.getMin() > 0 && range.getMin() < CLOSE * range.getMax();
    }
}
