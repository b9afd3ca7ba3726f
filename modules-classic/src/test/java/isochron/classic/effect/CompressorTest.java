package isochron.classic.effect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import isochron.classic.ClassicFixture;
import isochron.testing.Measure;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CompressorTest {
    private static ClassicFixture compressor() {
        return ClassicFixture.of("compressor")
                .set("threshold", -20)
                .set("ratio", 4)
                .set("knee", 8);
    }

    @ParameterizedTest
    @CsvSource({"-40, -37", "-24, -21", "-20, -17.75", "-16, -16", "0, -12"})
    void steadyTonesFollowTheCurve(double inDb, double outDb) {
        float[] left = compressor()
                .set("makeup", 3)
                .feed("in", ClassicFixture.sine(997, Math.pow(10, inDb / 20)))
                .run(0.3, "left")[0];

        assertThat(Measure.decibels(Measure.peak(Measure.slice(left, ClassicFixture.RATE, 0.2, 0.3))))
                .isCloseTo(outDb, within(0.05));
    }

    @Test
    void sidechainDucksWithTheAttackAndRecoversWithTheRelease() {
        float[][] outs = compressor()
                .set("attack", 0.001)
                .set("release", 0.2)
                .set("in", 1)
                .feed("sidechain", ClassicFixture.gate(0, 0.1))
                .run(0.4, "left", "reduction");

        assertThat(Measure.decibels(outs[0][47])).isCloseTo(-15 * (1 - Math.exp(-1)), within(0.01));
        assertThat(Measure.decibels(outs[0][ClassicFixture.frame(0.3)]))
                .isCloseTo(-0.75 * (20 + Measure.decibels(Math.exp(-1))), within(0.05));
        assertThat(outs[1][4000]).isCloseTo(1 - outs[0][4000], within(1e-6f));
    }

    @Test
    void loudSideTurnsBothDown() {
        float[][] sides = compressor().set("left", 0.01).set("right", 1).run(0.2, "left", "right");

        assertThat(Measure.decibels(sides[0][9000])).isCloseTo(-55, within(0.01));
        assertThat(Measure.decibels(sides[1][9000])).isCloseTo(-15, within(0.01));
    }
}
