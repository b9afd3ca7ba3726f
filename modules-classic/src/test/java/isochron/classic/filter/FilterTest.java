package isochron.classic.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import isochron.classic.ClassicFixture;
import isochron.testing.Measure;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FilterTest {
    @ParameterizedTest
    @CsvSource({"40, 0, 96000", "1000, 0, 48000", "1000, 0.5, 44100", "5000, 1, 48000", "18000, 0.8, 44100"})
    void isTheAnalogueResponseThroughTheBilinearTransform(double cutoff, double resonance, int rate) {
        float[][] responses = ClassicFixture.of("filter")
                .set("cutoff", cutoff / 4)
                .set("pitch", 2)
                .set("resonance", resonance)
                .feed("in", ClassicFixture.impulse())
                .rate(rate)
                .run(0.2, "low", "band", "high");

        double k = Math.sqrt(2) + (0.04 - Math.sqrt(2)) * resonance;
        for (double hz : new double[] {cutoff / 8, cutoff / 2, cutoff, cutoff * 1.1}) {
            double w = Math.tan(Math.PI * hz / rate) / Math.tan(Math.PI * cutoff / rate);
            double low = 1 / Math.hypot(1 - w * w, k * w);
            assertThat(ClassicFixture.gain(responses[0], hz / rate)).isCloseTo(low, withinPercentage(0.05));
            assertThat(ClassicFixture.gain(responses[1], hz / rate)).isCloseTo(k * w * low, withinPercentage(0.05));
            assertThat(ClassicFixture.gain(responses[2], hz / rate)).isCloseTo(w * w * low, withinPercentage(0.05));
        }
    }

    @Test
    void lowIsTheSameWhetherOrNotBandIsUsed() {
        ClassicFixture fixture = ClassicFixture.of("filter")
                .set("resonance", 0.7)
                .feed("in", ClassicFixture.sine(443, 1))
                .feed("pitch", t -> -1, t -> t, t -> 1, t -> 2, t -> 3, t -> -t);

        float[][] withBand = Arrays.copyOf(fixture.run(0.1, "low", "band"), 6);
        assertThat(fixture.run(0.1, "low")).isDeepEqualTo(withBand);
    }

    @Test
    void staysWithinItsResonantGainWhenSweptAtAudioRate() {
        ClassicFixture fixture = ClassicFixture.of("filter")
                .set("resonance", 1)
                .feed("in", ClassicFixture.sine(443, 1))
                .feed("pitch", ClassicFixture.sine(3001, 10));

        assertThat(Measure.peak(fixture.run(1, "low")[0])).isLessThan(25);
    }

    @Test
    void decaysToExactSilence() {
        float[] low =
                ClassicFixture.of("filter").feed("in", ClassicFixture.impulse()).run(0.2, "low")[0];

        assertThat(Measure.peak(Measure.slice(low, ClassicFixture.RATE, 0.1, 0.2)))
                .isZero();
    }
}
