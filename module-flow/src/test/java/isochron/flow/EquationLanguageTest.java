package isochron.flow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import isochron.api.Settings;
import isochron.api.TextLanguage;
import isochron.api.TextLanguage.Proposal;
import isochron.api.TextLanguage.Span;
import isochron.api.TextLanguage.Style;
import isochron.dynamics.language.Equations;
import java.util.Map;
import org.junit.jupiter.api.Test;

class EquationLanguageTest {
    /** It has a cycle where b > 1 + a^2. */
    private static final String BRUSSELATOR = "x' = a + x²y − (b + 1)x, y' = bx − x²y";

    private final TextLanguage language = new EquationLanguage("x' = 0");

    @Test
    void aPasteWithoutAStartGetsOneWhereItCanBeSeen() {
        String pasted = "\\ddot x - \\mu(1 - x^2)\\dot x + x = 0";

        Proposal proposal = language.adopt(pasted);

        assertThat(textOf(proposal)).startsWith(pasted + "\nstart x = ");
        // Van der Pol's period at mu = 1 is 6.663287.
        assertThat(proposal.status().text()).contains("cycle of period 6.663");
    }

    @Test
    void aPasteKeepsWhatItSaysEvenIfThatRests() {
        String pasted = BRUSSELATOR + ", a = 1, b = 1.5, x(0) = 1";

        Proposal proposal = language.adopt(pasted);

        assertThat(textOf(proposal)).isEqualTo(pasted);
        assertThat(proposal.knobs()).isEmpty();
        assertThat(proposal.status().isProblem()).isTrue();
    }

    @Test
    void lettersWithoutValuesAreGivenSomeThatSound() {
        Map<String, Double> values = language.adopt(BRUSSELATOR + ", a = 2").knobs();

        assertThat(values).containsOnlyKeys("b");
        assertThat(values.get("b")).isGreaterThan(5);
    }

    @Test
    void findSoundTurnsAKnobPastTheHopfBifurcation() {
        String text = BRUSSELATOR + ", a = 1, b = 1.5, x(0) = 1";

        Proposal found = language.findSound(Settings.NONE.with(Equation.SYSTEM, text), Map.of())
                .orElseThrow();

        assertThat(found.knobs().getOrDefault("b", 1.5))
                .isGreaterThan(1 + Math.pow(found.knobs().getOrDefault("a", 1.0), 2));
        assertThat(textOf(found)).isEqualTo(text);
    }

    @Test
    void findSoundMovesAStartOutOfTheBasinOfRest() {
        // The origin attracts all within r = 1.5, and the circle r = 3 all else.
        String text = "let g = (r - 1.5)*(3 - r); let r = sqrt(x^2 + y^2); x' = g*x - y; y' = g*y + x; start x = 0.5";

        Proposal found = language.findSound(Settings.NONE.with(Equation.SYSTEM, text), Map.of())
                .orElseThrow();

        double[] start = Equations.parse(textOf(found)).start(new double[0]);
        assertThat(Math.hypot(start[0], start[1])).isGreaterThan(1.5);
    }

    @Test
    void findSoundFindsNothingWhereAllComesToRest() {
        assertThat(language.findSound(Settings.NONE.with(Equation.SYSTEM, "x' = -kx"), Map.of()))
                .isEmpty();
    }

    @Test
    void chaosIsTunedByItsTurns() {
        Proposal lorenz = language.adopt("x' = 10(y - x), y' = x(28 - z) - y, z' = xy - 8z/3");

        assertThat(lorenz.settings().get(Equation.NATURE)).isEqualTo("driven");
    }

    @Test
    void wordsAreColouredAndPartsOfNamesAreNot() {
        String text = "let x2 = sinh(0.5) + single # 3";

        assertThat(language.highlight(text))
                .extracting(span -> text.substring(span.start(), span.end()), Span::style)
                .containsExactly(
                        tuple("let", Style.KEYWORD),
                        tuple("sinh", Style.FUNCTION),
                        tuple("0.5", Style.NUMBER),
                        tuple("# 3", Style.COMMENT));
    }

    private static String textOf(Proposal proposal) {
        return String.valueOf(proposal.settings().stored().get(Equation.SYSTEM));
    }
}
