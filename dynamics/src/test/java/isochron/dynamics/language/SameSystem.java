package isochron.dynamics.language;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;

/** Holds two systems to be the same: by their names and values, and by their formulas at random points. */
final class SameSystem {
    private SameSystem() {}

    static void check(Equations actual, Equations expected) {
        assertThat(actual.kind()).isEqualTo(expected.kind());
        assertThat(actual.states().stream().map(Equations.State::name))
                .containsExactlyElementsOf(
                        expected.states().stream().map(Equations.State::name).toList());
        for (int seed = 0; seed < 6; seed++) {
            Map<String, Double> found = values(actual, seed);
            Map<String, Double> wanted = values(expected, seed);
            assertThat(found.keySet()).isEqualTo(wanted.keySet());
            wanted.forEach((what, value) -> {
                if (Double.isFinite(value)) {
                    assertThat(found.get(what)).as(what).isCloseTo(value, within(1e-9 * (1 + Math.abs(value))));
                }
            });
        }
    }

    private static Map<String, Double> values(Equations given, int seed) {
        Equations system = new Equations(
                given.kind(),
                given.states(),
                given.parameters(),
                given.lets().stream().map(SameSystem::visible).toList(),
                given.out());
        double[] state = system.states().stream()
                .mapToDouble(each -> random(each.name(), seed) - 0.8)
                .toArray();
        double[] knobs = system.parameters().stream()
                .mapToDouble(each -> random(each.name(), seed))
                .toArray();
        Map<String, Expression> formulas = new TreeMap<>(Map.of("out", system.out()));
        for (Equations.State each : system.states()) {
            formulas.put("rule of " + each.name(), each.rule());
            formulas.put("start of " + each.name() + (each.angle() ? ", an angle" : ""), each.start());
        }
        for (int i = 0; i < given.events().size(); i++) {
            Equations.Event event = given.events().get(i);
            Expression.Apply condition = (Expression.Apply) event.condition();
            formulas.put(
                    "event " + i + condition.operator(), new Expression.Apply(Operator.SUBTRACT, condition.operands()));
            for (Equations.Assignment assignment : event.assignments()) {
                formulas.put("event " + i + " sets " + assignment.state(), assignment.value());
            }
        }
        Map<String, Double> values = new TreeMap<>();
        formulas.forEach(
                (what, formula) -> values.put(what, system.evaluate(visible(formula), state, knobs, 0.3, 1.7 + seed)));
        system.parameters().forEach(each -> values.put("knob " + each.name(), each.initial()));
        return values;
    }

    /** Evaluation takes noise as zero and a delay as none, which would hide their factors and lags. */
    private static Expression visible(Expression formula) {
        if (formula instanceof Expression.Apply apply) {
            List<Expression> operands = new ArrayList<>();
            apply.operands().forEach(operand -> operands.add(visible(operand)));
            return new Expression.Apply(apply.operator(), operands);
        } else if (formula instanceof Expression.Delay delay) {
            Expression lag = new Expression.Apply(Operator.SIN, List.of(visible(delay.lag())));
            return new Expression.Apply(Operator.MULTIPLY, List.of(new Expression.State(delay.state()), lag));
        }
        return formula instanceof Expression.Noise noise ? new Expression.Constant(0.37 + noise.source()) : formula;
    }

    private static double random(String name, int seed) {
        return new Random(1_000_003L * name.hashCode() + 7919L * seed)
                .doubles(3, 0.3, 2)
                .toArray()[2];
    }
}
