package isochron.classic.sequencing;

import static org.assertj.core.api.Assertions.assertThat;

import isochron.classic.ClassicFixture;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class QuantizerBorderTest {
    @ParameterizedTest
    @CsvSource({"major, 14", "chromatic, 24"})
    void anOctaveUpAndDownWithRippleChangesEachNoteOnce(String scale, int changes) {
        float[][] out = quantized(scale, t -> 12 * (1 - Math.abs(t - 1)) + 0.15 * Math.sin(2 * Math.PI * 220 * t));

        assertThat(changes(out[0])).hasSize(changes);
        assertThat(ClassicFixture.openings(out[1])).hasSize(changes);
    }

    @Test
    void aSmoothSweepChangesExactlyAtTheBordersBothWays() {
        float[] out = quantized("chromatic", t -> 2 * (1 - Math.abs(t - 1)))[0];

        assertThat(IntStream.of(changes(out)).map(frame -> Math.round(frame / 48f)))
                .containsExactly(250, 750, 1250, 1750);
    }

    @Test
    void aBlackKeyRoundsDownWhicheverKeyCameBefore() {
        int[] keys = {2, 1, 0, 1, 3, 4, 3, 1};
        float[] out = quantized("major", t -> keys[(int) (4 * t)])[0];

        assertThat(IntStream.range(0, keys.length).map(i -> Math.round(12 * out[ClassicFixture.frame((i + 0.5) / 4)])))
                .containsExactly(2, 0, 0, 0, 2, 4, 2, 0);
    }

    private static float[][] quantized(String scale, DoubleUnaryOperator semitones) {
        return ClassicFixture.of("quantizer")
                .with("scale", scale)
                .feed("in", t -> semitones.applyAsDouble(t) / 12)
                .run(2, "out", "trigger");
    }

    private static int[] changes(float[] pitch) {
        return IntStream.range(1, pitch.length)
                .filter(i -> pitch[i] != pitch[i - 1])
                .toArray();
    }
}
