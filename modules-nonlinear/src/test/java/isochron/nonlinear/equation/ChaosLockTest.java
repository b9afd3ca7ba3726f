package isochron.nonlinear.equation;

import static isochron.nonlinear.NonlinearFixture.RATE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import isochron.nonlinear.NonlinearFixture;
import isochron.testing.Measure;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChaosLockTest {
    private static final double HZ = 440;
    private static final double SECONDS = 6;

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
            Lorenz       | x' = 10*(y - x); y' = x*(28 - z) - y; z' = x*y - 8/3*z; start x = 1, y = 1, z = 20; out z
            Lorenz's x   | x' = 10*(y - x); y' = x*(28 - z) - y; z' = x*y - 8/3*z; start x = 1, y = 1, z = 20
            Rossler      | x' = -y - z; y' = x + 0.2*y; z' = 0.2 + z*(x - 5.7); start x = 1, y = 1
            Chua         | x' = 15.6*(y - 2/7*x + 3/14*(abs(x + 1) - abs(x - 1))); y' = x - y + z; z' = -28*y; start x = 0.7; out y
            Chen         | x' = 35*(y - x); y' = -7*x - x*z + 28*y; z' = x*y - 3*z; start x = -10, z = 37; out z
            Thomas       | x' = sin(y) - 0.18*x; y' = sin(z) - 0.18*y; z' = sin(x) - 0.18*z; start x = 1
            Halvorsen    | x' = -1.3*x - 4*(y + z) - y^2; y' = -1.3*y - 4*(z + x) - z^2; z' = -1.3*z - 4*(x + y) - x^2; start x = -5
            Sprott B     | x' = y*z; y' = x - y; z' = 1 - x*y; start x = 0.5, y = 0.1; out z
            Rucklidge    | x' = -2*x + 6.7*y - y*z; y' = x; z' = -z + y^2; start x = 1, z = 4.5; out z
            Ueda         | x' = v; v' = -0.05*v - x^3 + 7.5*cos(t); start x = 2.5
            Henon-Heiles | x' = u; y' = v; u' = -x - 2*x*y; v' = -y - x^2 + y^2; start y = -0.1, u = 0.53
            """)
    void theLockHoldsTheMeanRateOfTurns(String name, String text) {
        NonlinearFixture flow = NonlinearFixture.of("equation")
                .configure("system", text)
                .set("freq", HZ)
                .set("lock", 1);
        float[][] outputs = flow.render(SECONDS, "ac", "out");
        assertThat(flow.status().text()).startsWith("Chaos");

        // A turn is a rise through the mean, from a twentieth of the way down to the least value, where out is -1.
        double depth = 0.05 * (1 + outputs[1][RATE] - outputs[0][RATE]);
        int turns = 0;
        boolean isBelow = false;
        for (float sample : Measure.slice(outputs[0], RATE, 1, SECONDS)) {
            turns += (isBelow && sample >= 0) ? 1 : 0;
            isBelow = sample < -depth || (isBelow && sample < 0);
        }
        assertThat(Measure.cents(turns / (SECONDS - 1), HZ)).isCloseTo(0, within(5.0));
    }
}
