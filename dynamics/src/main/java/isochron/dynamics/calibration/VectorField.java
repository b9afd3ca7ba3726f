package isochron.dynamics.calibration;

import isochron.dynamics.code.Autonomous;
import isochron.dynamics.code.Compiled;
import isochron.dynamics.code.Formulas;
import isochron.dynamics.code.Program;
import isochron.dynamics.code.Routine;
import isochron.dynamics.code.Subexpressions;
import isochron.dynamics.code.Value;
import isochron.dynamics.language.Expression;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A system's formulas, without force, compiled for doubles. The slots are its states, its results, its parameters and its
 * sources of noise, which are zero until they are set.
 */
final class VectorField {
    final Autonomous system;
    final int size;
    /** The size of the program that works out the rules. */
    final int cost;
    /** Whether the rules may jump. */
    final boolean hasSwitches;
    /** Its events and lags, if it has any. */
    final @Nullable HybridField hybrid;

    private final Compiled<Routine.OfDoubles> rules;
    private final Compiled<Routine.OfDoubles> heard;
    /** The state that is heard, or -1 if that is a formula. */
    private final int heardState;

    VectorField(Autonomous system) {
        this.system = system;
        size = system.size();
        hasSwitches = Subexpressions.of(system.equations()).anyMatch(SmoothedSwitches::isSwitch);
        heardState = system.equations().out() instanceof Expression.State state ? state.index() : -1;
        int slots = 2 * size + system.equations().parameters().size() + system.noises();
        hybrid = system.equations().events().isEmpty() && system.delays().isEmpty() ? null : new HybridField(system);
        Program rulesProgram = new Program(slots);
        List<Value> values = formulas(rulesProgram, slots).rules();
        for (int i = 0; i < size; i++) {
            rulesProgram.store(size + i, values.get(i));
        }
        cost = rulesProgram.size();
        rules = rulesProgram.forDoubles();
        Program heardProgram = new Program(slots);
        heardProgram.store(size, formulas(heardProgram, slots).heard());
        heard = heardProgram.forDoubles();
    }

    private Formulas formulas(Program program, int slots) {
        return new Formulas(
                system.equations(),
                Formulas.Precision.DOUBLE,
                IntStream.range(0, size).mapToObj(program::load).toList(),
                IntStream.range(2 * size, slots).mapToObj(program::load).toList(),
                program.constant(0));
    }

    /** The field at one setting of the parameters. Threads: one at a time. */
    final class At {
        private final double[] workspace = new double[Math.max(rules.slots(), heard.slots())];

        At(double[] parameters) {
            System.arraycopy(parameters, 0, workspace, 2 * size, parameters.length);
        }

        void setParameter(int index, double value) {
            workspace[2 * size + index] = value;
        }

        void setNoise(int source, double value) {
            setParameter(system.equations().parameters().size() + source, value);
        }

        void rules(double[] state, double[] results) {
            put(state);
            rules.routine().run(workspace);
            for (int i = 0; i < size; i++) {
                results[i] = workspace[size + i];
            }
        }

        double heard(double[] state) {
            if (heardState >= 0) {
                return state[heardState];
            }
            put(state);
            heard.routine().run(workspace);
            return workspace[size];
        }

        private void put(double[] state) {
            for (int i = 0; i < size; i++) {
                workspace[i] = state[i];
            }
        }
    }
}
