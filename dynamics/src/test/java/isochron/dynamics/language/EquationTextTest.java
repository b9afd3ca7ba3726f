package isochron.dynamics.language;

import static org.assertj.core.api.Assertions.assertThat;

import isochron.dynamics.language.EquationText.Alternative;
import isochron.dynamics.language.EquationText.Remark;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EquationTextTest {
    @Test
    void thePlainFormHasTheKnobsTheFirstOrderEquationsAndTheStart() {
        assertThat(EquationText.read("ẍ − μ(1 − x²)ẋ + x = 0, x(0) = 2").plain())
                .isEqualTo("""
                param mu = 1 in 0..10
                x' = x_dot
                x_dot' = mu*(1 - x^2)*x_dot - x
                start x = 2, x_dot = 0
                """);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '→', quoteCharacter = '"', textBlock = """
            x' = 1⏎y' = k*x → 2 → 6 → `k` has no value
            x' = 1 − μx, μ = 2 → 1 → 10 → read as `mu*x`
            V' = V - VL → 1 → 10 → one name, not as a product
            x' = x3 → 1 → 6 → If it is a power, write `x^3`
            x' = x/2π → 1 → 8 → divisor is read as `2*pi`
            x' = 1/2x → 1 → 8 → divisor is read as `2`
            x' = sin 2x → 1 → 6 → applied to `2*x`
            x' = sin x/2 → 1 → 6 → applied to `x`
            x' = e^ax, a = 1 → 1 → 8 → exponent is read as `a`
            x' = -ex → 1 → 7 → Euler
            x' = -x(t - 1) → 1 → 7 → a delay
            x' = -x (2) → 1 → 9 → label
            x' = -x⏎x0 = 3 → 2 → 1 → start of `x`
            x' = 1, y' = 0⏎if x > 1 then x = 0, y = x → 2 → 22 → from before
            x' = -x⏎k = 3 → 2 → 1 → not used
            x' = -Kx⏎K = 2e9 → 2 → 1 → constants: `K`
            x' = -x + ξ(t) → 1 → 11 → white noise
            x' = -x + I(t) → 1 → 11 → `I(t)` is read as `I`
            % a note⏎\\dot{x} = -\\frac{x}{\\tau} → 2 → 21 → `tau` has no value
            x'=-delay(x,1)⏎done → 1 → 5 → XPPAUT takes 0
            """)
    void aGuessIsToldAtItsPlace(String text, int line, int column, String said) {
        assertThat(EquationText.read(text.replace("⏎", "\r\n")).remarks())
                .filteredOn(remark -> remark.text().contains(said))
                .singleElement()
                .returns(line, Remark::line)
                .returns(column, Remark::column);
    }

    @Test
    void thePlainLanguageNeedsNoRemark() {
        assertThat(EquationText.read(EquationsTest.VAN_DER_POL).remarks()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '→', quoteCharacter = '"', textBlock = """
            x' = ax → param ax = 1; x' = ax
            V' = -VL → param L = 1; V' = -V*L
            x' = x/2π → x' = x/2*pi
            x' = -x(t - 1) → x' = -x*(t - 1)
            x' = x 3 → x' = x^3
            x' = x 3 → x' = x*3
            x' = f(x) → param f = 1; x' = f*x
            x' = sec(x) → x' = 1/cos(x)
            x' = i - x → param i = 1; x' = i - x
            """)
    void theOtherReadingIsOffered(String text, String other) {
        assertThat(EquationText.alternatives(text))
                .extracting(Alternative::text)
                .anySatisfy(changed -> SameSystem.check(Equations.parse(changed), Equations.parse(other)));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"p", "d", "done", "init", "def", "end", "where", "with", "np", "dt", "xdot", "xy", "ms", "i", "ü"
            })
    void aNameThatThePlainLanguageDefinesIsNoNotation(String name) {
        String text = "param a = 1, N = 2\ndx/dt = a*\nN\n+ sin N\ny' = N/N";

        SameSystem.check(
                Equations.parse(text.replace("N", name)),
                Equations.parse("param a = 1, N = 2; x' = a*N + sin(N); y' = 1".replace("N", name)));
    }

    @Test
    void xppautsOperatorsBindAsTheyDoThere() {
        // The values are those that xppaut prints.
        Equations system = Equations.parse("a'=2^3^2\nb'=1+2<2.5\nc'=3>1+1\nf'=1&1+1\ng'=1|1&0\nh'=-2^2\ndone");

        assertThat(system.states())
                .extracting(state -> system.evaluate(state.rule(), new double[6], new double[0], 0, 0))
                .containsExactly(64.0, 2.0, 2.0, 2.0, 1.0, -4.0);
    }

    @Test
    void xppautsAssignmentsFollowEachOther() {
        SameSystem.check(
                Equations.parse("x'=1\ny'=0\nglobal -1 x-2 {x=x+5;y=x}"),
                Equations.parse("x' = 1; y' = 0; when x <= 2: x = x + 5, y = x + 5"));
    }

    @Test
    void aStartIsAddedWhereTheNotationReadsIt() {
        assertThat(EquationText.read("\\ddot x = -k x").completed(Map.of("k", 3.0), 1, 0.5))
                .isEqualTo("\\ddot x = -k x\nparam k = 3 in 0..6\nstart x = 1, x_dot = 0.5\n");
        assertThat(EquationText.read("x'=-x\ndone\nnotes").completed(Map.of(), 2))
                .isEqualTo("x'=-x\nstart x = 2\ndone\nnotes");
        assertThat(EquationText.read("x' = -2x, x(0) = 1").completed(Map.of(), 2))
                .isEqualTo("x' = -2*x\nstart x = 2\n");
    }
}
