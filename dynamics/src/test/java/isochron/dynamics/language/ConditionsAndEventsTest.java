package isochron.dynamics.language;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import isochron.dynamics.language.Equations.Assignment;
import isochron.dynamics.language.Expression.Constant;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ConditionsAndEventsTest {
    /** The functions' values are those of scipy and numpy. */
    @ParameterizedTest
    @CsvSource(delimiter = '→', textBlock = """
            sinh(x) → 0.5210953054937474
            cosh(x) → 1.1276259652063807
            sech(x) → 0.886818883970074
            asin(x) → 0.5235987755982989
            arccos(x) → 1.0471975511965979
            cot(x) → 1.830487721712452
            log10(x) → -0.3010299956639812
            erf(x) → 0.5204998778130465
            erf(-6*x) → -0.9999779095030014
            round(x) - round(-5*x) → 4
            ceil(x) + ceil(-3*x) → 0
            heav(x - 0.5) + 2*heav(-x) → 1
            (x < 0.5) + 2*(x <= 0.5) + 4*(x > 0.5) + 8*(x ≥ 0.5) + 16*(x == 0.5) + 32*(x != 0.5) → 26
            0 < x < 0.4 → 0
            0 < x < 0.6 → 1
            x > 0 or x > 1 and x > 2 → 1
            x > 1 || |x| < 1 && !(x > 2) → 1
            not x > 1 → 1
            ||x| - |2*x|| → 0.5
            if(x > 1, log(-x), 3) → 3
            if(1, x, 2) → 0.5
            """)
    void aFormulaHasItsValueAtAHalf(String formula, double expected) {
        assertThat(rateAtAHalf("x' = " + formula)).isCloseTo(expected, within(1e-14));
    }

    @ParameterizedTest
    @ValueSource(strings = {"when", "delay", "noise", "if", "and", "or", "not", "heav", "round", "sinh", "erf"})
    void aNameThatTheTextDefinesWins(String name) {
        assertThat(rateAtAHalf("x' = N*x\nparam a = 1, N = 6".replace("N", name)))
                .isEqualTo(3);
        assertThat(rateAtAHalf("x' = N(x)\nlet a = 1, N(u) = 6*u".replace("N", name)))
                .isEqualTo(3);
        assertThat(rateAtAHalf("x' = f(x)\nlet f(N) = N*6".replace("N", name))).isEqualTo(3);
        assertThat(rateAtAHalf("N' = 6*\nN\nstart N = 1".replace("N", name))).isEqualTo(3);
    }

    @ParameterizedTest
    @ValueSource(strings = {": v = 2, u = 3", ": v = 2; u = 3", ":\n  v = 2,\n  u = 3"})
    void anEventHasAllItsAssignments(String assignments) {
        Equations system = Equations.parse("v' = 1\nwhen v >= 1" + assignments + "\nu' = 0");

        assertThat(system.events()).hasSize(1);
        assertThat(system.events().get(0).assignments())
                .containsExactly(new Assignment(0, new Constant(2)), new Assignment(1, new Constant(3)));
    }

    @Test
    void eachNoiseIsItsOwnSourceUnlessALetSharesIt() {
        Equations system = Equations.parse("let w = noise; a' = w; b' = w; c' = noise");

        assertThat(system.states())
                .extracting(Equations.State::rule)
                .containsExactly(new Expression.Noise(0), new Expression.Noise(0), new Expression.Noise(1));
    }

    @Test
    void parametersThatGetNoKnobAreConstants() {
        String many = IntStream.range(0, 40)
                .mapToObj(i -> "param p" + i + " = " + i)
                .collect(Collectors.joining("\n", "param mass = 2e30\n", "\nparam last = 1 in 0..2\n"));
        String text = many + "x' = p39*x + mass/1e30";

        assertThat(Equations.parse(text).parameters())
                .extracting(Equations.Parameter::name)
                .hasSize(16)
                .startsWith("p0")
                .endsWith("p14", "last");
        assertThat(rateAtAHalf(text)).isEqualTo(21.5);
    }

    private static double rateAtAHalf(String text) {
        Equations system = Equations.parse(text);
        double[] parameters = system.parameters().stream()
                .mapToDouble(Equations.Parameter::initial)
                .toArray();
        return system.evaluate(system.states().get(0).rule(), new double[] {0.5}, parameters, 0, 0);
    }
}
