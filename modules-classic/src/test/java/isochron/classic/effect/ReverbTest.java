package isochron.classic.effect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import isochron.classic.ClassicFixture;
import isochron.testing.Measure;
import isochron.testing.Spectrum;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReverbTest {
    private static ClassicFixture wet() {
        return ClassicFixture.of("reverb")
                .set("mix", 1)
                .set("damping", 0)
                .set("predelay", 0)
                .feed("in", ClassicFixture.impulse());
    }

    private static double levelDb(float[] samples, double fromSeconds, double toSeconds) {
        return Measure.decibels(Measure.rms(Measure.slice(samples, ClassicFixture.RATE, fromSeconds, toSeconds)));
    }

    @ParameterizedTest
    @CsvSource({"0.5, 0", "2, 0.6", "6, 1"})
    void tailFalls60DecibelsInTheDecayTimeAndKeepsTheEnergy(double decay, double size) {
        float[] left = wet().set("decay", decay).set("size", size).run(decay, "left")[0];

        double fall = levelDb(left, 0.2 * decay, 0.4 * decay) - levelDb(left, 0.7 * decay, 0.9 * decay);
        assertThat(fall).isCloseTo(30, within(1.0));
        assertThat(Measure.decibels(Measure.rms(left) * Math.sqrt(left.length))).isCloseTo(0, within(1.5));
    }

    @Test
    void dampingShortensTheTreble() {
        float[] left = wet().set("decay", 4).set("damping", 0.5).run(2.5, "left")[0];
        Spectrum early = Spectrum.of(Measure.slice(left, ClassicFixture.RATE, 0.3, 1.3), ClassicFixture.RATE);
        Spectrum late = Spectrum.of(Measure.slice(left, ClassicFixture.RATE, 1.3, 2.3), ClassicFixture.RATE);

        assertThat(10 * Math.log10(early.power(50, 800) / late.power(50, 800))).isCloseTo(60 / 4.0, within(1.5));
        assertThat(10 * Math.log10(early.power(4700, 5300) / late.power(4700, 5300)))
                .isCloseTo(60 / (4 * 0.55), within(2.0));
    }

    @Test
    void tailIsAsDenseAsNoiseAndItsSidesAreUnrelated() {
        float[][] sides = wet().set("decay", 30).run(0.6, "left", "right");
        float[] left = Measure.slice(sides[0], ClassicFixture.RATE, 0.25, 0.6);
        float[] right = Measure.slice(sides[1], ClassicFixture.RATE, 0.25, 0.6);

        double rms = Measure.rms(left);
        double beyondOneDeviation = IntStream.range(0, left.length)
                .filter(i -> Math.abs(left[i]) > rms)
                .count();
        double correlation = IntStream.range(0, left.length)
                        .mapToDouble(i -> left[i] * right[i])
                        .sum()
                / (left.length * rms * Measure.rms(right));
        assertThat(beyondOneDeviation / left.length).as("a Gaussian's share").isCloseTo(0.3173, within(0.03));
        assertThat(correlation).isCloseTo(0, within(0.15));
    }

    @Test
    void zeroWidthIsMonoAndPredelayDelays() {
        float[][] now = wet().set("width", 0).set("predelay", 0.01).run(0.3, "left", "right");
        float[] later = wet().set("width", 0).set("predelay", 0.11).run(0.4, "left")[0];

        assertThat(now[0]).isEqualTo(now[1]);
        assertThat(Measure.difference(now[0], Measure.slice(later, ClassicFixture.RATE, 0.1, 0.4)))
                .isLessThan(1e-5);
    }

    @Test
    void dryPathSumsVoicesAndKeepsSidesApart() {
        float[][] sides = ClassicFixture.of("reverb")
                .set("mix", 0)
                .feed("in", t -> 1)
                .feed("left", t -> 2, t -> 4)
                .run(0.1, "left", "right");

        assertThat(sides.length).isEqualTo(2);
        assertThat(sides[0]).containsOnly(7);
        assertThat(sides[1]).containsOnly(1);
    }

    @Test
    void tailEndsInExactSilenceAndTheRoomWakesAgain() {
        float[] left = ClassicFixture.of("reverb")
                .set("decay", 0.3)
                .feed("in", t -> t % 3 == 0 ? 1 : 0)
                .run(3.5, "left")[0];

        assertThat(Measure.peak(Measure.slice(left, ClassicFixture.RATE, 2, 3))).isZero();
        assertThat(Measure.difference(
                        Measure.slice(left, ClassicFixture.RATE, 0, 0.5),
                        Measure.slice(left, ClassicFixture.RATE, 3, 3.5)))
                .isLessThan(1e-8);
    }

    @Test
    void jumpInSizeDoesNotClick() {
        float[] left = ClassicFixture.of("reverb")
                .set("mix", 1)
                .feed("size", t -> t < 0.5 ? 0.9 : 0.2)
                .feed("in", t -> Math.min(1, 10 * t) * Math.sin(1000 * t))
                .run(1, "left")[0];

        assertThat(Measure.sharpestBend(left)).isLessThan(0.005 * Measure.peak(left));
    }
}
