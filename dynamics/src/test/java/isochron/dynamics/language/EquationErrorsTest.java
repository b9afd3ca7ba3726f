package isochron.dynamics.language;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.nio.charset.StandardCharsets;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EquationErrorsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '→', quoteCharacter = '"', textBlock = """
            param gamma = 1⏎⏎x' = gamam*x → 3 → 6 → Did you mean `gamma`?
            x' = sqr(x) → 1 → 6 → If it is one, define it
            x' = besselj(0, x) → 1 → 6 → not a known function
            x' = asinh(x) → 1 → 6 → `asinh(u) = log(u+sqrt(u^2+1))`
            def f(t, x):⏎ a = x⏎ a += 1⏎ return a → 3 → 4 → `+=` is not supported
            function d = f(t, x)⏎d(1) = 1;⏎d(1) = d(1) + 1; → 3 → 1 → set twice
            x' = sin*x → 1 → 6 → `sin(x)`
            x' = x 2 → 1 → 8 → `^` for a power, or `*` for a product
            z' = (1 + i)z - |z|^2 z → 1 → 11 → imaginary unit
            z' = iωz → 1 → 6 → imaginary unit
            x' = x(t + 1) → 1 → 6 → at another time
            x' = x(2) → 1 → 6 → at another time
            x''^2 + x = 0 → 1 → 1 → cannot be solved for `x''`
            x' + y' = 1 → 1 → 6 → `y'` has no equation of its own
            x' = 1⏎x^2 + y^2 = 1 → 2 → 1 → no derivative
            x' = 1⏎out x'' → 2 → 5 → `x''` has no equation
            ∂u/∂t = ∂²u/∂x² → 1 → 13 → ordinary differential equations
            dy/dx = t → 1 → 9 → calls `x`
            x' = 1⏎\\dot{y} = \\frac{1}{2} \\foo x → 2 → 23 → `\\foo` is not a known command
            \\dot{x} = \\frac{x +}{2} → 1 → 11 → missing after `+`
            \\dot{x} = \\sum_j x_j → 1 → 11 → `\\sum` is not supported
            \\dot{x} = \\frac{1}{2 → 1 → 19 → never closed
            x'=-x⏎par a=1⏎table w w.tab → 3 → 1 → tables
            par a=1⏎u[0..9]'=-u[j] → 2 → 2 → arrays
            par a=1⏎markov z 2 → 2 → 1 → Markov chains
            par a=1⏎u'=int{exp(-t)#u} → 2 → 4 → integrals
            par a=1⏎x'=a*\\⏎  Q → 3 → 3 → `Q` is not defined
            x' = min(x) → 1 → 6 → takes 2 arguments, not 1
            x' = 2*(x + 1⏎y' = x → 1 → 8 → never closed
            x' = x + 1) → 1 → 11 → closes nothing
            x' = x +⏎y' = x → 1 → 9 → missing after `+`
            x' = 0,5*x → 1 → 8 → with a point
            x' = x % 2 → 1 → 8 → `mod(a, b)`
            x' = 1e999 → 1 → 6 → too large
            parm a = 1 → 1 → 1 → Did you mean `param`?
            x' = 1⏎x' = 2 → 2 → 1 → already defined on line 1
            param mu = 1⏎let μ = 2⏎x' = 1 → 2 → 5 → already defined on line 1
            x' = 1⏎next y = 2 → 2 → 6 → a flow or a map
            x' = a⏎let a = b⏎let b = a → 3 → 9 → in terms of itself
            x' = 1⏎let f(u) = f(u) → 2 → 12 → in terms of itself
            x' = 1⏎let f(u) = u*min(u) → 2 → 14 → takes 2 arguments
            x' = 1⏎param a = 5 in 0..1 → 2 → 11 → outside its range
            x' = 1⏎param a = 1 in 2..0 → 2 → 16 → lower end first
            x' = 1⏎param a = x → 2 → 11 → plain numbers
            x' = 1⏎param a = 1e7 in 0..2e7 → 2 → 11 → a million
            x' = 1⏎when x > 1 → 2 → 1 → sets no state
            x' = 1⏎when x: x = 0 → 2 → 6 → needs a comparison
            x' = 1⏎param a = 1⏎when x > 1: a = 0 → 3 → 13 → `a' = 0`
            x' = 1⏎when x > 1: x = 0, x = 1 → 2 → 20 → sets `x` twice
            next x = x⏎when x > 1: x = 0 → 2 → 1 → a map has no events
            next x = delay(x, 2) → 1 → 10 → `next y = x`
            x' = delay(2*x, 1) → 1 → 6 → only a state
            x' = delay(x, -1) → 1 → 6 → cannot be negative
            x' = 1⏎start x = noise → 2 → 11 → parameters only
            x' = if(x > 0, 1) → 1 → 6 → takes 3 arguments, not 2
            theta' = 1⏎start thta = 1 → 2 → 7 → Did you mean `theta`?
            x' = 1⏎start x = 1, x = 2 → 2 → 14 → twice
            x' = 1⏎start x = t → 2 → 11 → parameters only
            x' = 1⏎start x = 1/0 → 2 → 7 → not a finite number
            x' = 1⏎out x⏎out -x → 3 → 1 → only one `out`
            param a = 1 → 1 → 1 → no equation
            """)
    void aMistakeHasAPlaceAndAHint(String text, int line, int column, String said) {
        EquationException error =
                catchThrowableOfType(EquationException.class, () -> Equations.parse(text.replace("⏎", "\r\n")));

        assertThat(error).hasMessageContaining(said);
        assertThat(new int[] {error.line(), error.column()}).containsExactly(line, column);
    }

    @ParameterizedTest
    @ValueSource(strings = {"freq", "pitch", "force", "reset", "lock", "out", "ac", "t", "pi", "sin", "in"})
    void aNameThatIsTakenIsRefused(String name) {
        assertRefused("x' = 1\nparam " + name + " = 1", "such as `" + name + "1`");
        assertRefused(name + "' = 1", "such as `" + name + "1`");
    }

    @Test
    void thirtyTwoStatesAndSixteenKnobsAreTheMost() {
        String full = lines(32, i -> "x" + i + "' = 1") + lines(16, i -> "param p" + i + " = 1 in 0..2");

        assertThat(Equations.parse(full).states()).hasSize(32);
        assertRefused(full + "y' = 1", "at most 32 states");
        assertRefused(full + "param q = 1 in 0..2", "at most 16 knobs");
    }

    @Test
    void twentyThousandCharactersAreTheMost() {
        String full = "x' = 1" + " ".repeat(19_994);

        assertThat(Equations.parse(full).states()).hasSize(1);
        assertRefused(full + " ", "20,000");
    }

    @ParameterizedTest
    @ValueSource(strings = {"(", "sin(", "x^", "|", "-("})
    void deepNestingIsRefusedBeforeTheStackEnds(String opener) {
        assertRefused("x' = " + opener.repeat(201) + "x", "200 levels");
        assertRefused("x' = " + opener.repeat(4_900) + "x", "200 levels");
    }

    @Test
    void aLongChainOfLetsUsedBeforeTheyAreDefinedIsRefused() {
        assertRefused(lines(900, i -> "let a" + i + "=a" + (i + 1)) + "let a900 = x\nx' = a0", "200 levels");
    }

    @Test
    void functionsThatMultiplyEachOtherAreRefused() {
        String doubling = lines(60, i -> "let f" + (i + 1) + "(u) = f" + i + "(f" + i + "(u))");

        assertRefused("let f0(u) = u*u\n" + doubling + "x' = f60(x)", "20,000 terms");
    }

    @Test
    void aControlCharacterIsNamedByItsNumber() {
        assertRefused("x' = \u001B[2J", "U+001B");
    }

    @Test
    void damagedTextIsReadOrRefusedInGoodOrder() {
        Random random = new Random(1);
        for (int trial = 0; trial < 2_000; trial++) {
            byte[] text = (EquationsTest.VAN_DER_POL + "let f(θ) = |θ|²\nout f(x)").getBytes(StandardCharsets.UTF_8);
            for (int slips = random.nextInt(4); slips >= 0; slips--) {
                text[random.nextInt(text.length)] = text[random.nextInt(text.length)];
            }
            EquationFuzzTarget.fuzzerTestOneInput(text);
        }
    }

    private static String lines(int count, IntFunction<String> line) {
        return IntStream.range(0, count).mapToObj(line).collect(Collectors.joining("\n", "", "\n"));
    }

    private static void assertRefused(String text, String said) {
        assertThatThrownBy(() -> Equations.parse(text))
                .isInstanceOf(EquationException.class)
                .hasMessageContaining(said);
    }
}
