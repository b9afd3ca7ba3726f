package isochron.dynamics.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import isochron.dynamics.calibration.Attractor.Kind;
import isochron.dynamics.language.Equations;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Periods and extrema without a formula beside them are from SciPy's DOP853 at a relative tolerance of 1e-11. */
class CalibratorTest {
    private static final Calibrator BRUSSELATOR = of(
            "param a = 2 in 1..3; param b = 8 in 0..8; x' = a - (b + 1)*x + x^2*y; y' = x*(b - x*y); start x = 1, y = 1");
    private static final Calibrator ROSSLER =
            of("param c = 4 in 2..8; x' = -y - z; y' = x + 0.2*y; z' = 0.2 + z*(x - c); start x = 1, y = 1");
    private static final Calibrator LOGISTIC = of("param r = 3 in 2..4; next x = r*x*(1 - x); start x = 0.3");

    private static Calibrator of(String text) {
        return new Calibrator(Equations.parse(text));
    }

    @ParameterizedTest
    @CsvSource({
        "2.2, 8, 5.993979, 0.32858, 10.43801",
        "2.2, 6, 3.032745, 1.61351, 3.08979",
        "1, 8, 22.912002, 0.12024, 21.34866"
    })
    void findsThePeriodExtremaAndMeanOfACycle(double a, double b, double period, double min, double max) {
        Attractor cycle = BRUSSELATOR.attractor(a, b);
        assertThat(cycle.kind()).isEqualTo(Kind.CYCLE);
        assertThat(cycle.period()).isCloseTo(period, withinPercentage(2e-4));
        assertThat(cycle.min()).isCloseTo(min, within(3e-4));
        assertThat(cycle.max()).isCloseTo(max, within(3e-4));
        // The sum of the two rules is a - x, and its mean over a period is zero.
        assertThat(cycle.mean()).isCloseTo(a, within(1e-4));
    }

    @ParameterizedTest
    @CsvSource({"2.5, 1, 5.7489912", "3.5, 2, 11.5452183", "4, 4, 23.1770011"})
    void findsTheWholePeriodOfACycleWithSeveralLoops(double c, int loops, double period) {
        Attractor cycle = ROSSLER.attractor(c);
        assertThat(cycle.turns()).isEqualTo(loops);
        assertThat(cycle.period()).isCloseTo(period, withinPercentage(1e-3));
    }

    @Test
    void neverTakesChaosForACycle() {
        for (double c = 5.6; c < 5.8; c += 0.05) {
            assertThat(ROSSLER.attractor(c).kind()).isEqualTo(Kind.CHAOS);
        }
        for (double r : new double[] {3.7, 3.8, 3.9, 3.99}) {
            assertThat(LOGISTIC.attractor(r).kind()).isEqualTo(Kind.CHAOS);
        }
    }

    @ParameterizedTest
    @CsvSource({"3.2, 2", "3.5, 4", "3.56, 8", "3.835, 3"})
    void countsTheStepsInAMapsPeriod(double r, int steps) {
        assertThat(LOGISTIC.attractor(r).period()).isEqualTo(steps);
    }

    @ParameterizedTest
    @CsvSource({"0.0005", "0.003", "0.004", "0.005", "0.01", "0.05", "1"})
    void findsRestHoweverSlowTheDecayAndThePeriodAtWhichItRings(double damping) {
        Calibrator resonator = of("param g = 1 in 0..2; x' = v; v' = -g*v - x; start v = 1");
        for (Attractor rest :
                new Attractor[] {resonator.attractor(damping), resonator.quickAttractor(new double[] {damping})}) {
            assertThat(rest.kind()).isEqualTo(Kind.REST);
            assertThat(rest.period()).isCloseTo(2 * Math.PI / Math.sqrt(1 - damping * damping / 4), within(1e-6));
        }
    }

    @Test
    void aDrivenCycleHasThePeriodOfItsDrive() {
        Attractor sine = of("x' = sin(2*t) - x").attractor();
        assertThat(sine.period()).isCloseTo(Math.PI, within(1e-6));
        assertThat(sine.max()).isCloseTo(1 / Math.sqrt(5), within(1e-4));
        assertThat(of("x' = mod(t, 3) - x").attractor().period()).isCloseTo(3, within(1e-4));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            x' = x^2; start x = 1
            x' = x
            x' = 1
            x' = 1/0
            x' = log(x - 1)
            x' = 1e300*1e5*x; start x = 1
            x' = y; y' = 0.1*y - x
            x' = y; y' = -x; start x = 1; out sqrt(x)
            next x = 2*x + 1
            x' = -y - z; y' = x + y; z' = 1 + z*(x - 1); start x = 0.5, y = 0.1, z = 0.15
            x' = 1.3*(y - x); y' = x*(13 - z) - y; z' = x*y + 13*z; start x = 0.5, y = 0.1, z = 0.15
            """)
    void findsEscape(String text) {
        assertThat(of(text).attractor().kind()).isEqualTo(Kind.ESCAPE);
    }

    /** Dorodnitsyn's expansion of the period, in which 2.338107 is the first zero of Airy's function. */
    @ParameterizedTest
    @CsvSource({"2000", "1e5", "1e6"})
    void findsTheCycleOfAVeryStiffSystem(double mu) {
        Attractor cycle =
                of("x' = y; y' = " + mu + "*(1 - x^2)*y - x; start x = 2").attractor();
        assertThat(cycle.kind()).isEqualTo(Kind.CYCLE);
        assertThat(cycle.period())
                .isCloseTo((3 - 2 * Math.log(2)) * mu + 3 * 2.338107 / Math.cbrt(mu), withinPercentage(3e-4));
    }

    /** Stick and slip on a moving belt. The period is from SciPy. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            sign(u)
            u/abs(u)
            2*heav(u) - 1
            if(v < 0.2, -1, 1)
            if(u >= 0 and x < 100, 1, -1)
            """)
    void slidesAlongASwitchHoweverItIsWritten(String sign) {
        Attractor cycle = of("let u = v - 0.2; x' = v; v' = -x - (" + sign + ")/(1 + 3*abs(u))")
                .attractor();
        assertThat(cycle.period()).isCloseTo(12.001012, withinPercentage(1e-3));
    }

    /** Each period follows by scaling from van der Pol's 6.6632869 or the circle's, or is Adler's 2 pi / sqrt(a^2 - b^2). */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            x' = y; y' = -x; start x = 1e20                                                    | 6.2831853
            x' = v; v' = -1e32*x; start x = 5e-11                                              | 6.2831853e-16
            x' = v; v' = -1e-24*x; start x = 1e-20                                             | 6.2831853e12
            let x = (p - 1e5)/0.01; p' = 0.01*y; y' = (1 - x^2)*y - x; start p = 100000.02     | 6.6632869
            x' = y*(x - 2)/(x - 2); y' = (1 - x^2)*y - x; start x = 2                          | 6.6632869
            p' = 5 + 3*sin(p); out cos(p)                                                      | 1.5707963
            p' = 5 + 3*sin(2*pi*p); out cos(2*pi*p)                                            | 0.25
            p' = 5 + 3*sin(p); out cos(p/2)                                                    | 3.1415927
            param w = 2 in 1..3; x' = cos(w*z) - x; z' = 1                                     | 3.1415927
            """)
    void findsTheCycleAtAnyScaleFromASingularStartAndInAnUndeclaredAngle(String text, double period) {
        Equations equations = Equations.parse(text);
        Attractor cycle = new Calibrator(equations).attractor(initialValues(equations));
        assertThat(cycle.kind()).isEqualTo(Kind.CYCLE);
        assertThat(cycle.period()).isCloseTo(period, withinPercentage(1e-3));
    }

    @Test
    void aStateThatOnlySwingsIsNotMadeAnAngle() {
        assertThat(of("a' = w; w' = -sin(a); start a = 3; out w")
                        .equations()
                        .states()
                        .get(0)
                        .angle())
                .isFalse();
        assertThat(of("a' = w; w' = -sin(a); start w = 3; out w")
                        .equations()
                        .states()
                        .get(0)
                        .angle())
                .isTrue();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            x' = v; v' = -sin(x); start x = 3.135               | true
            x' = x - x*y; y' = x*y - y; start x = 20, y = 1     | true
            x' = v; v' = -sign(x); start x = 1                  | true
            a' = b*c; b' = -a*c; c' = -a*b/2; start b = 1, c = 1 | true
            x' = y; y' = 0.01*(1 - x^2)*y - x; start x = 2      | false
            d' = 0.1 - v; v' = d - sign(v)*(1 + exp(-5*abs(v))) | false
            """)
    void tellsAnOrbitThatNothingPullsBackFromOneThatAttracts(String text, boolean isNeutral) {
        Calibrator calibrator = of(text);
        assertThat(calibrator
                        .tabulate(calibrator.attractor(), new double[0])
                        .orElseThrow()
                        .isNeutral())
                .isEqualTo(isNeutral);
    }

    private static double[] initialValues(Equations equations) {
        return equations.parameters().stream()
                .mapToDouble(Equations.Parameter::initial)
                .toArray();
    }

    @Test
    void theWaveformStartsAtItsRiseThroughTheMean() {
        double[] wave =
                of("x' = y; y' = 3 - x; start x = 5").cycle(new double[0], 64).orElseThrow();
        for (int i = 0; i < wave.length; i++) {
            assertThat(wave[i]).isCloseTo(Math.sin(2 * Math.PI * i / wave.length), within(1e-4));
        }
        assertThat(BRUSSELATOR.cycle(new double[] {2, 3}, 64)).isEmpty();
    }
}
