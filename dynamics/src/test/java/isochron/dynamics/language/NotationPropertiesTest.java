package isochron.dynamics.language;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import isochron.dynamics.language.RandomSystem.Notation;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class NotationPropertiesTest {
    private static final int SCALE = Integer.getInteger("isochron.trials", 1);

    @ParameterizedTest
    @EnumSource(Notation.class)
    void aRandomSystemIsReadBackFromEachNotationAndFromItsPlainForm(Notation notation) {
        for (int seed = 0; seed < 50 * SCALE; seed++) {
            RandomSystem system = new RandomSystem(7919L * seed);
            Equations meant = Equations.parse(system.in(Notation.PLAIN));
            String text = system.in(notation);

            assertThatCode(() -> {
                        EquationText read = EquationText.read(text);
                        SameSystem.check(read.equations(), meant);
                        SameSystem.check(Equations.parse(read.plain()), meant);
                    })
                    .as(text)
                    .doesNotThrowAnyException();
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '→', quoteCharacter = '"', textBlock = """
            "ẍ = " → 2( → x → ) → ""
            "x' = " → "sin " → x → "" → ""
            "x' = " → "x if x else " → x → "" → ""
            "\\dot x = " → { → x → } → ""
            "\\dot x = " → \\frac1 → x → "" → ""
            "\\dot x = " → \\sqrt → " x" → "" → ""
            "\\dot x = " → \\left( → x → \\right) → ""
            "\\dot x = " → x^{ → x → } → ""
            NDSolve[ → { → x'[t] == 1 → } → , x, t]
            "def f(t, x): return " → np.sin( → x → ) → ""
            "par a=1⏎x'=" → x^ → x → "" → ""
            "par a=1⏎x'=" → if(x)then( → x → )else(a) → ""
            """)
    void nestingIsLimitedInEveryNotation(String before, String opener, String middle, String closer, String after) {
        String start = before.replace("⏎", "\n");
        int most = (Equations.MAX_CHARACTERS - 100) / (opener.length() + closer.length());

        Equations.parse(start + opener.repeat(20) + middle + closer.repeat(20) + after);
        for (int levels : List.of(202, most)) {
            assertThatThrownBy(() ->
                            Equations.parse(start + opener.repeat(levels) + middle + closer.repeat(levels) + after))
                    .hasMessageContaining("200 levels");
        }
    }

    @ParameterizedTest
    @EnumSource(Notation.class)
    void theLengthIsLimitedInEveryNotation(Notation notation) {
        assertThatThrownBy(() -> Equations.parse(new RandomSystem(1).in(notation) + " ".repeat(20_000)))
                .hasMessageContaining("20,000");
    }

    @Test
    void ordersCountTowardsTheLimitOnStates() {
        Equations.parse("x" + "'".repeat(32) + " = -x");
        Stream.of(
                        "x" + "'".repeat(33) + " = -x",
                        "x" + "'".repeat(17) + " = y, y" + "'".repeat(16) + " = x",
                        "x[n+1] = x[n-32]")
                .forEach(text -> assertThatThrownBy(() -> Equations.parse(text)).hasMessageContaining("32 states"));
    }

    @Test
    void damagedPastesAreReadOrRefusedInGoodOrder() throws IOException {
        fuzz(600, 1);
    }

    @Test
    @Tag("long")
    void manyDamagedPastesAreReadOrRefusedInGoodOrder() throws IOException {
        fuzz(10_000 * SCALE, 2);
    }

    /** Cuts pieces out of the cases, and splices in pieces of others. */
    private static void fuzz(int trials, long seed) throws IOException {
        List<String> pastes =
                NotationsTest.cases().stream().map(NotationsTest.Case::pasted).toList();
        Random random = new Random(seed);
        for (int trial = 0; trial < trials; trial++) {
            StringBuilder text = new StringBuilder(pastes.get(random.nextInt(pastes.size())));
            for (int slips = random.nextInt(4); slips >= 0; slips--) {
                String other = random.nextBoolean() ? text + " " : pastes.get(random.nextInt(pastes.size()));
                int from = random.nextInt(other.length());
                int at = random.nextInt(text.length() + 1);
                int reach = random.nextInt(8) == 0 ? 200 : 5;
                text.replace(
                        at,
                        at + random.nextInt(reach),
                        other.substring(from, Math.min(other.length(), from + random.nextInt(reach))));
            }
            assertThatCode(() -> EquationFuzzTarget.check(text.toString()))
                    .as("%s", text)
                    .doesNotThrowAnyException();
        }
    }
}
