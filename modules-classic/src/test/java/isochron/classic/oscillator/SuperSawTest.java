package isochron.classic.oscillator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import isochron.classic.ClassicFixture;
import isochron.testing.Measure;
import isochron.testing.Spectrum;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SuperSawTest {
    /** Szabo's offsets, and his curve at a detune of 0.5. */
    private static final double[] OFFSETS = {
        -0.11002313, -0.06288439, -0.01952356, 0, 0.01991221, 0.06216538, 0.10745242
    };

    private static final double CURVE = 0.09796;

    @ParameterizedTest
    @CsvSource({"0, 0.99785, 0.044372", "0.5, 0.72102, 0.502012", "1, 0.44419, 0.590832"})
    void hasSzabosFrequenciesAndGainsBehindAHighPass(double mix, double centreGain, double sideGain) {
        Spectrum spectrum =
                ClassicFixture.of("supersaw").set("freq", 4186).set("mix", mix).spectrum();

        for (double offset : OFFSETS) {
            double hz = 4186 * (1 + offset * CURVE);
            double warped =
                    Math.tan(Math.PI * 4186 / ClassicFixture.RATE) / Math.tan(Math.PI * hz / ClassicFixture.RATE);
            double expected =
                    0.4 * (offset == 0 ? centreGain : sideGain) * 2 / Math.PI / Math.hypot(1, warped * warped);
            assertThat(spectrum.peakHz(hz - 2, hz + 2)).isCloseTo(hz, within(0.01));
            assertThat(spectrum.amplitude(hz)).isCloseTo(expected, withinPercentage(0.1));
        }
    }

    @Test
    void hasNothingBetweenItsClustersOfHarmonics() {
        Spectrum spectrum =
                ClassicFixture.of("supersaw").set("freq", 4186).rate(44_100).spectrum();

        double between = IntStream.range(0, 4)
                .mapToDouble(n -> spectrum.power(4186 * n * 1.02 + 20, 4186 * (n + 1) * 0.98))
                .sum();
        assertThat(10 * Math.log10(between / spectrum.power(20, 20_000))).isLessThan(-90);
    }

    @Test
    void fullSpreadPutsNeighboursOnOppositeSides() {
        float[][] sides =
                ClassicFixture.of("supersaw").set("freq", 4186).set("spread", 1).run(3, "left", "right");
        Spectrum left = Spectrum.settled(sides[0], ClassicFixture.RATE);
        Spectrum right = Spectrum.settled(sides[1], ClassicFixture.RATE);

        double lowest = 4186 * (1 + OFFSETS[0] * CURVE);
        double next = 4186 * (1 + OFFSETS[1] * CURVE);
        assertThat(right.amplitude(lowest)).isLessThan(1e-4 * left.amplitude(lowest));
        assertThat(left.amplitude(next)).isLessThan(1e-4 * right.amplitude(next));
        assertThat(left.amplitude(4186)).isCloseTo(right.amplitude(4186), withinPercentage(0.01));
    }

    @Test
    void resetDrawsNewPhases() {
        float[] free = ClassicFixture.of("supersaw").run(0.2);
        float[] reset = ClassicFixture.of("supersaw")
                .feed("reset", ClassicFixture.gate(0.1))
                .run(0.2);

        assertThat(Arrays.mismatch(free, reset)).isBetween(ClassicFixture.frame(0.1), ClassicFixture.frame(0.101));
        assertThat(Measure.difference(free, reset)).isGreaterThan(0.3);
    }
}
