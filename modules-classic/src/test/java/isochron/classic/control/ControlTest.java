package isochron.classic.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import isochron.classic.ClassicFixture;
import isochron.testing.Measure;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ControlTest {
    @ParameterizedTest
    @CsvSource({"exponential, 0.393469, 0.367879", "linear, 0.5, 0"})
    void slewHasOneTimeUpAndAnotherDown(String shape, float halfATimeUp, float oneTimeDown) {
        float[] out = ClassicFixture.of("slew")
                .with("shape", shape)
                .set("rise", 0.02)
                .set("fall", 0.1)
                .feed("in", ClassicFixture.gate(0, 0.3))
                .run(0.5);

        assertThat(out[ClassicFixture.frame(0.01) - 1]).isCloseTo(halfATimeUp, within(1e-5f));
        assertThat(out[ClassicFixture.frame(0.4) - 1]).isCloseTo(oneTimeDown, within(1e-5f));
    }

    @Test
    void changingTheSlewsShapeCarriesOnFromItsValue() {
        assertThat(Measure.sharpestBend(
                        ClassicFixture.of("slew").set("in", 1).runChanging("shape", "linear", 0.2, "out")))
                .isLessThan(1e-3);
    }

    @ParameterizedTest
    @CsvSource({
        "linear, true, 100, 300, 0.5, 250",
        "linear, true, 1, -1, 0.5, -0.5",
        "linear, true, 100, 300, 2, 300",
        "linear, false, 100, 300, 2, 400",
        "exponential, true, 100, 1600, 0.5, 800",
        "exponential, true, 1600, 100, 0, 400",
        "exponential, true, -1, -16, 0, -4",
        "exponential, false, 100, 1600, 2, 6400",
        "exponential, true, 5, 5, 0.3, 5",
        "exponential, true, 0, 999, 0, 30.6228"
    })
    void rangeMapsFromMinusOneToOne(String curve, boolean clamp, double low, double high, double in, float expected) {
        ClassicFixture fixture = ClassicFixture.of("range")
                .with("curve", curve)
                .with("clamp", clamp)
                .set("from-low", -1);

        assertThat(fixture.set("low", low).set("high", high).set("in", in).run(0.001)[0])
                .isCloseTo(expected, within(1e-3f));
    }

    @Test
    void comparatorSwitchesAtTheEdgesOfItsBand() {
        float[][] outs = ClassicFixture.of("comparator")
                .set("threshold", 0.5)
                .set("hysteresis", 0.2)
                .feed("in", t -> 1 - Math.abs(1 - t))
                .run(2, "out", "below");

        assertThat(ClassicFixture.openings(outs[0])).hasSize(1);
        assertThat(ClassicFixture.openings(outs[0])[0]).isCloseTo(ClassicFixture.frame(0.6), within(1));
        assertThat(ClassicFixture.openings(outs[1])[1]).isCloseTo(ClassicFixture.frame(1.6), within(1));
    }

    @ParameterizedTest
    @CsvSource({"0, 0.5, 0, 0, 0, 1", "1, 0, 0, 1, 1, 0", "-1, 0.6, 0, 1, 1, 0", "1, 3, 1, 1, 0, 0"})
    void logicHasItsTruthTable(double a, double b, float and, float or, float xor, float nor) {
        float[][] outs = ClassicFixture.of("logic").set("a", a).set("b", b).run(0.001, "and", "or", "xor", "nor");

        assertThat(Arrays.stream(outs).map(out -> out[0])).containsExactly(and, or, xor, nor);
    }
}
