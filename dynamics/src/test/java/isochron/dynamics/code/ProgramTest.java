package isochron.dynamics.code;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import isochron.dynamics.language.Equations;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProgramTest {
    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            sin(x) ; -40 ; 40
            cos(x) ; -40 ; 40
            tan(x) ; -1.4 ; 1.4
            atan(x) ; -30 ; 30
            atan2(x, y) ; -3 ; 3
            tanh(x) ; -50 ; 50
            tanh(x/100) ; -50 ; 50
            exp(x) ; -50 ; 80
            log(x) ; 0.0001 ; 100
            sqrt(x) + abs(-y) ; 0 ; 9
            sign(x) + min(x, y) - 2*max(x, y) ; -3 ; 3
            floor(x) ; -1000 ; 1000
            floor(x) ; -1e9 ; 1e9
            mod(x, 3) + mod(y, -2) ; -7 ; 7
            sinh(x) ; -9 ; 9
            sinh(x/100)*100 + cosh(y) + sech(y) ; -3 ; 3
            asin(x) + 2*acos(y) ; -1 ; 1
            cot(x) + log10(y) ; 0.1 ; 1.4
            erf(x) ; -5 ; 5
            round(x) + 3*ceil(y) + heav(x) ; -9 ; 9
            if(x < y and not x >= 0 or y > 1, x, 2*y) + (floor(x) == 1) + (x != y) + (x <= 0) ; -2 ; 2
            if(x > 0, sqrt(x), y) ; -2 ; 2
            x/(1 - exp(-x)) + y/(exp(y) - 1) ; -0.001 ; 0.001
            1 - exp(x) ; -70 ; 20
            -1e-60*x/y*3e61 + x/2e50*y*1e50 ; 1 ; 2
            x^y ; 0.1 ; 2
            x^floor(y) ; -2.9 ; 2.9
            x^7 + x^-2 + y^1.5 + y^0 ; 0.2 ; 2
            -(x - y) - (-x*y - (3 - x)) - x*(-y)*2/y ; 1 ; 2
            """)
    void floatFormulasAgreeWithTheJdksDoubles(String formula, double from, double to) {
        Equations equations = Equations.parse("x' = " + formula + "\ny' = 0");
        Program program = new Program(3);
        List<Value> state = List.of(program.load(0), program.load(1));
        program.store(
                2,
                new Formulas(equations, Formulas.Precision.FLOAT, state, List.of(), program.constant(0))
                        .rules()
                        .get(0));
        Compiled<Routine> compiled = program.forFloats();
        float[] slots = new float[compiled.slots()];
        Random random = new Random(1);
        for (int i = 0; i < 500; i++) {
            slots[0] = (float) random.nextDouble(from, to);
            slots[1] = (float) random.nextDouble(from, to);
            compiled.routine().run(slots);
            double exact = equations.evaluate(
                    equations.states().get(0).rule(), new double[] {slots[0], slots[1]}, new double[0], 0, 0);
            assertThat((double) slots[2])
                    .as("at %s, %s", slots[0], slots[1])
                    .isCloseTo(exact, within(1.5e-6 * Math.max(1, Math.abs(exact))));
        }
    }

    @Test
    void aLoadGivesTheOldValueHoweverTheProgramIsCutIntoMethods() {
        int count = 2000;
        Program program = new Program(count);
        for (int slot = 0; slot < count; slot++) {
            program.store(slot, program.load(count - 1 - slot).plus(1));
        }
        Compiled<Routine.OfDoubles> compiled = program.forDoubles();
        double[] slots = new double[compiled.slots()];
        for (int slot = 0; slot < count; slot++) {
            slots[slot] = slot;
        }
        compiled.routine().run(slots);
        for (int slot = 0; slot < count; slot++) {
            assertThat(slots[slot]).isEqualTo(count - slot);
        }
    }

    @Test
    void timeInASineBecomesAnAngleAndOtherTimeAState() {
        Autonomous driven =
                Autonomous.of(Equations.parse("param w = 2 in 1..3\nlet p = w*t + 1\nx' = sin(p) + cos(p) - x"));
        assertThat(driven.size()).isEqualTo(2);
        assertThat(driven.isAngle(1)).isTrue();
        assertThat(driven.timeState()).isEqualTo(-1);
        assertThat(Autonomous.of(Equations.parse("x' = sin(t*t) - x")).timeState())
                .isEqualTo(1);
    }
}
