package isochron.classic.effect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import isochron.classic.ClassicFixture;
import isochron.testing.Measure;
import isochron.testing.Spectrum;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DelayTest {
    @ParameterizedTest
    @ValueSource(ints = {2, 3, 100, 6000})
    void echoesFallByTheFeedbackAtExactMultiples(int frames) {
        float[] out = ClassicFixture.of("delay")
                .set("time", (double) frames / ClassicFixture.RATE)
                .set("feedback", -0.5)
                .set("mix", 0.25)
                .feed("in", ClassicFixture.impulse())
                .run(0.5);

        float[] expected = ClassicFixture.sampled(
                0.5,
                t -> t == 0
                        ? 0.75
                        : ClassicFixture.frame(t) % frames == 0
                                ? 0.25 * Math.pow(-0.5, (double) ClassicFixture.frame(t) / frames - 1)
                                : 0);
        assertThat(Measure.difference(out, expected)).isLessThan(1e-5);
    }

    @ParameterizedTest
    @CsvSource({"-2, 0.5", "0, 0", "0, 0.35", "2, 0.2", "4, 0"})
    void loopRingsInTuneAtAnyDamping(double pitch, double damping) {
        float[] out = ClassicFixture.of("delay")
                .set("time", 1 / 261.6256)
                .set("pitch", pitch)
                .set("feedback", 1)
                .set("damping", damping)
                .set("mix", 1)
                .feed("in", ClassicFixture.impulse())
                .run(0.5);

        assertThat(Spectrum.of(out, ClassicFixture.RATE).centsFrom(261.6256 * Math.pow(2, pitch)))
                .isCloseTo(0, within(1.0));
    }

    @Test
    void movingTimeShiftsThePitchAsDopplerSays() {
        Spectrum spectrum = ClassicFixture.of("delay")
                .set("feedback", 0)
                .set("mix", 1)
                .feed("time", t -> 0.01 + 0.1 * t)
                .feed("in", ClassicFixture.sine(1000, 1))
                .spectrum();

        assertThat(spectrum.centsFrom(900)).isCloseTo(0, within(0.01));
        assertThat(spectrum.nonHarmonicDb(900)).isLessThan(-75);
    }

    @Test
    void fullFeedbackOverAFewSamplesNeverGrows() {
        float[] out = ClassicFixture.of("delay")
                .set("time", 2.5 / ClassicFixture.RATE)
                .set("feedback", -1)
                .set("mix", 1)
                .feed("in", ClassicFixture.impulse())
                .run(1);

        assertThat(Measure.peak(out)).isLessThanOrEqualTo(1);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.3, 5})
    void changingTheLongestTimeKeepsTheEchoes(double longest) {
        ClassicFixture fixture =
                ClassicFixture.of("delay").with("longest", 0.35).feed("in", t -> t < 0.2 ? Math.sin(1000 * t) : 0);

        assertThat(Measure.difference(fixture.runChanging("longest", longest, 1, "out"), fixture.run(1)))
                .isLessThan(1e-6);
    }

    @Test
    void chorusSwingsTwoDelaysInOppositeWays() {
        float[][] sides = ClassicFixture.of("chorus")
                .set("rate", 2)
                .set("depth", 0.5)
                .set("time", 0.01)
                .set("mix", 0.75)
                .feed("in", t -> Math.pow(Math.sin(500 * t), 3))
                .run(0.5, "left", "right");

        for (int side = 0; side < 2; side++) {
            double depth = 0.5 - side;
            float[] expected = ClassicFixture.sampled(
                    0.5,
                    t -> 0.25 * Math.pow(Math.sin(500 * t), 3)
                            + 0.75
                                    * Math.pow(
                                            Math.sin(500
                                                    * Math.max(0, t - 0.01 * (1 + depth * Math.sin(4 * Math.PI * t)))),
                                            3));
            assertThat(Measure.difference(sides[side], expected)).isLessThan(1e-5);
        }
    }
}
