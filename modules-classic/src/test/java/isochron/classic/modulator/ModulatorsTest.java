package isochron.classic.modulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import isochron.classic.ClassicFixture;
import isochron.testing.Measure;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ModulatorsTest {
    @ParameterizedTest
    @CsvSource({"sine, 0.70711, -0.70711", "triangle, 0.5, -0.5", "saw, 0.25, -0.75", "pulse, 1, -1"})
    void lfoDrawsItsShapeAtItsRate(String wave, float atOneEighth, float atFiveEighths) {
        float[][] outs = ClassicFixture.of("lfo")
                .with("wave", wave)
                .set("freq", 5)
                .set("pitch", 1)
                .set("depth", 0.5)
                .run(1, "out", "unipolar");

        assertThat(outs[0][ClassicFixture.frame(0.9125)]).isCloseTo(atOneEighth / 2, within(1e-5f));
        assertThat(outs[0][ClassicFixture.frame(0.9625)]).isCloseTo(atFiveEighths / 2, within(1e-5f));
        assertThat(outs[1][ClassicFixture.frame(0.9625)]).isCloseTo((atFiveEighths + 1) / 4, within(1e-5f));
    }

    @Test
    void lfoResetsToItsPhase() {
        float[] out = ClassicFixture.of("lfo")
                .set("phase", 0.25)
                .feed("reset", ClassicFixture.gate(0.37))
                .run(0.5);

        assertThat(out[ClassicFixture.frame(0.37)]).isCloseTo(1, within(1e-6f));
    }

    @Test
    void driftGlidesToTheValuesThatRandomHolds() {
        float[] random =
                ClassicFixture.of("lfo").with("wave", "random").set("freq", 10).run(2);
        float[] drift =
                ClassicFixture.of("lfo").with("wave", "drift").set("freq", 10).run(2);

        for (int end = ClassicFixture.frame(0.1); end < random.length; end += ClassicFixture.frame(0.1)) {
            assertThat(drift[end]).isCloseTo(random[end - 2400], within(1e-5f)).isNotEqualTo(random[end + 2400]);
        }
        assertThat(Measure.sharpestBend(drift)).isLessThan(1e-5);
    }

    @Test
    void changingTheLfosWaveKeepsThePhaseAndDoesNotJump() {
        float[] out = ClassicFixture.of("lfo").runChanging("wave", "saw", 0.5, "out");

        assertThat(Measure.sharpestBend(out)).isLessThan(0.005);
        assertThat(out[ClassicFixture.frame(0.4)]).isCloseTo(0.8f, within(1e-5f));
    }

    @Test
    void followerHasItsTimeConstants() {
        float[] out = ClassicFixture.of("follower")
                .set("attack", 0.001)
                .set("release", 0.2)
                .set("gain", 2)
                .feed("in", t -> t < 0.1 ? -0.5 : 0)
                .run(0.4);

        assertThat(out[ClassicFixture.frame(0.001) - 1]).isCloseTo(1 - (float) Math.exp(-1), within(1e-5f));
        assertThat(out[ClassicFixture.frame(0.3)])
                .isCloseTo((float) (Math.exp(-1) * 0.2 / (0.2 - 0.001)), within(1e-4f));
    }

    @Test
    void followerReadsTheAmplitudeOfATone() {
        assertThat(ClassicFixture.of("follower")
                        .feed("in", ClassicFixture.sine(443, 0.5))
                        .run(0.2)[9000])
                .isCloseTo(0.5f, within(0.005f));
    }

    @ParameterizedTest
    @CsvSource({"false, 0.2, 0.2", "true, 0.22, 0.25"})
    void sampleHoldTakesTheInputAtTheClock(boolean track, float whileOpen, float whileClosed) {
        float[] out = ClassicFixture.of("sample-hold")
                .with("track", track)
                .feed("in", t -> t)
                .feed("clock", ClassicFixture.ticks(0.1))
                .run(0.3);

        assertThat(out[ClassicFixture.frame(0.22)]).isCloseTo(whileOpen, within(1e-4f));
        assertThat(out[ClassicFixture.frame(0.28)]).isCloseTo(whileClosed, within(1e-4f));
    }

    @Test
    void sampleHoldWithoutAnInputDrawsUniformValues() {
        float[] out = ClassicFixture.of("sample-hold")
                .feed("clock", ClassicFixture.ticks(0.001))
                .run(2);

        assertThat(out[47]).isEqualTo(out[0]).isNotEqualTo(out[48]);
        assertThat(Measure.rms(out)).isCloseTo(1 / Math.sqrt(3), withinPercentage(4));
    }
}
