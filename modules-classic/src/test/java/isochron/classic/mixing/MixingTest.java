package isochron.classic.mixing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import isochron.classic.ClassicFixture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MixingTest {
    @Test
    void amplifierMultipliesEachVoiceAndNeverInverts() {
        float[][] voices = ClassicFixture.of("vca")
                .set("in", 0.5)
                .feed("level", t -> 0.25, t -> 3, t -> -1)
                .run(0.01, "out");

        assertThat(voices[0]).containsOnly(0.125f);
        assertThat(voices[1]).containsOnly(1.5f);
        assertThat(voices[2]).containsOnly(0);
    }

    @Test
    void mixerWeighsAndPlacesItsChannels() {
        float[][] outs = ClassicFixture.of("mixer")
                .with("channels", 6)
                .set("level", 0.5)
                .set("in1", 1)
                .set("pan1", -1)
                .set("in6", 0.4)
                .set("level6", 2)
                .run(0.01, "out", "left", "right");

        assertThat(outs[0][9]).isCloseTo(0.9f, within(1e-6f));
        assertThat(outs[1][9]).isCloseTo(0.5f + 0.4f * (float) Math.sqrt(0.5), within(1e-6f));
        assertThat(outs[2][9]).isCloseTo(0.4f * (float) Math.sqrt(0.5), within(1e-6f));
    }

    @Test
    void panKeepsThePower() {
        float[][] sides = ClassicFixture.of("mixer")
                .set("in1", 1)
                .feed("pan1", ClassicFixture.sine(10, 1))
                .run(0.1, "left", "right");

        for (int i = 0; i < sides[0].length; i++) {
            assertThat(Math.hypot(sides[0][i], sides[1][i])).isCloseTo(1, within(1e-6));
        }
    }

    @ParameterizedTest
    @CsvSource({"linear, 0, 1", "linear, 0.25, 3.25", "linear, 1, 10", "equal-power, 0.5, 7.77817", "equal-power, 1, 10"
    })
    void crossfaderFollowsItsCurve(String curve, double mix, float expected) {
        float[] out = ClassicFixture.of("crossfader")
                .with("curve", curve)
                .set("a", 1)
                .set("b", 10)
                .set("mix", mix)
                .run(0.01);

        assertThat(out[0]).isCloseTo(expected, within(1e-5f));
    }
}
