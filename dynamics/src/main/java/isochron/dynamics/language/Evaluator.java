package isochron.dynamics.language;

import java.util.List;

/** Works out formulas at one point, by walking their trees. */
final class Evaluator {
    private final double[] state;
    private final double[] parameters;
    private final double force;
    private final double time;
    private final double[] letValues;

    Evaluator(List<Expression> lets, double[] state, double[] parameters, double force, double time) {
        this.state = state;
        this.parameters = parameters;
        this.force = force;
        this.time = time;
        this.letValues = new double[lets.size()];
        for (int i = 0; i < letValues.length; i++) {
            letValues[i] = valueOf(lets.get(i));
        }
    }

    double valueOf(Expression formula) {
        if (formula instanceof Expression.Apply apply) {
            List<Expression> operands = apply.operands();
            return apply.operator().apply(operand(operands, 0), operand(operands, 1), operand(operands, 2));
        } else if (formula instanceof Expression.Constant constant) {
            return constant.value();
        } else if (formula instanceof Expression.State variable) {
            return state[variable.index()];
        } else if (formula instanceof Expression.Parameter parameter) {
            return parameters[parameter.index()];
        } else if (formula instanceof Expression.Let let) {
            return letValues[let.index()];
        } else if (formula instanceof Expression.Delay delay) {
            return state[delay.state()];
        } else if (formula instanceof Expression.Noise) {
            return 0;
        }
        return formula == Expression.Given.FORCE ? force : time;
    }

    private double operand(List<Expression> operands, int index) {
        return index < operands.size() ? valueOf(operands.get(index)) : 0;
    }
}
