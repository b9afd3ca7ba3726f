package isochron.app.patches;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class LoudnessTest {
    @Test
    void fullScaleToneInOneChannelReadsAsTheStandardSays() {
        float[][] stereo = new float[2][Loudness.RATE];
        for (int i = 0; i < Loudness.RATE; i++) {
            stereo[0][i] = (float) Math.sin(2 * Math.PI * 997 * i / Loudness.RATE);
        }

        assertThat(Loudness.loudest(stereo)).isCloseTo(-3.01, within(0.01));
    }
}
