package isochron.dynamics.language;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Follows a system by walking its formulas, in classical Runge-Kutta steps, with delays and events by straight lines. */
final class ReferenceSolver {
    private final Equations system;
    private final double[] parameters;
    private final List<double[]> path = new ArrayList<>();
    private double stepSize;

    ReferenceSolver(Equations system) {
        this.system = system;
        this.parameters = initial(system);
    }

    static double[] initial(Equations system) {
        return system.parameters().stream()
                .mapToDouble(Equations.Parameter::initial)
                .toArray();
    }

    /** The state at the start and after each step. */
    List<double[]> path(double step, double total) {
        stepSize = step;
        path.add(system.start(parameters));
        for (int n = 0; n * step < total; n++) {
            double[] state = path.get(n);
            path.add(system.kind() == Equations.Kind.MAP ? rules(state, n) : withEvents(state, n * step));
        }
        return path;
    }

    private double[] withEvents(double[] before, double time) {
        double[] after = rungeKutta(before, time, stepSize);
        List<Equations.Event> due = system.events().stream()
                .filter(event ->
                        value(event.condition(), before, time) == 0 && value(event.condition(), after, time) == 1)
                .toList();
        if (due.isEmpty()) {
            return after;
        }
        Expression gap = new Expression.Apply(
                Operator.SUBTRACT, ((Expression.Apply) due.get(0).condition()).operands());
        double part = stepSize / (1 - value(gap, after, time) / value(gap, before, time));
        double[] reset = rungeKutta(before, time, part);
        for (Equations.Event event : due) {
            double[] met = reset.clone();
            event.assignments().forEach(each -> reset[each.state()] = value(each.value(), met, time + part));
        }
        return rungeKutta(reset, time + part, stepSize - part);
    }

    private double[] rungeKutta(double[] state, double time, double step) {
        double[] a = rules(state, time);
        double[] b = rules(plus(state, a, step / 2), time + step / 2);
        double[] c = rules(plus(state, b, step / 2), time + step / 2);
        double[] d = rules(plus(state, c, step), time + step);
        return plus(plus(plus(plus(state, a, step / 6), b, step / 3), c, step / 3), d, step / 6);
    }

    private double[] rules(double[] state, double time) {
        return system.states().stream()
                .mapToDouble(each -> value(each.rule(), state, time))
                .toArray();
    }

    private double value(Expression formula, double[] state, double time) {
        if (formula instanceof Expression.Delay delay) {
            double position = Math.max(0, (time - value(delay.lag(), state, time)) / stepSize);
            double[] earlier = path.get((int) position);
            double[] later = path.get((int) Math.ceil(position));
            return earlier[delay.state()] + position % 1 * (later[delay.state()] - earlier[delay.state()]);
        } else if (formula instanceof Expression.Let let) {
            return value(system.lets().get(let.index()), state, time);
        } else if (formula instanceof Expression.Apply apply) {
            double[] operands = new double[3];
            for (int i = 0; i < apply.operands().size(); i++) {
                operands[i] = value(apply.operands().get(i), state, time);
            }
            return apply.operator().apply(operands[0], operands[1], operands[2]);
        }
        return new Evaluator(List.of(), state, parameters, 0, time).valueOf(formula);
    }

    private static double[] plus(double[] state, double[] rate, double step) {
        double[] sum = new double[state.length];
        Arrays.setAll(sum, i -> state[i] + step * rate[i]);
        return sum;
    }
}
