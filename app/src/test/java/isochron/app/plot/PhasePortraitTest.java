package isochron.app.plot;

import static isochron.app.analysis.Waves.sine;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import isochron.app.analysis.Waves;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PhasePortraitTest {
    private static final int RATE = 48_000;
    private static final int FRAME = RATE / 30;
    private static final int SIZE = 128;
    private static final double FULL_RADIUS = SIZE * (0.5 - TrailRenderer.MARGIN);

    private final PhasePortrait portrait = new PhasePortrait();
    private int frames;
    private int[] pixels;

    PhasePortraitTest() {
        portrait.setColours(0xff008000, 0xffffffff);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.7, 9, 261.6256, 4186})
    void anEllipseIsDrawnAsARingAtAnyRate(double hz) {
        play(3, t -> 5 + 3 * sine(hz * t + 0.25), t -> 20 * sine(hz * t));

        assertThat(litFractionAt(FULL_RADIUS)).isEqualTo(1);
        assertThat(litFractionAt(FULL_RADIUS / 2)).isZero();
    }

    @Test
    void theHeadOfASlowPathIsThePresent() {
        play(5.2, t -> sine(t / 2 + 0.25), t -> sine(t / 2));
        assertThat(headTurns()).isCloseTo(5.2 / 2 % 1, within(0.01));
    }

    @Test
    void theHeadOfAFastPathGoesRoundInSlowMotion() {
        DoubleUnaryOperator x = t -> sine(443 * t + 0.25);
        DoubleUnaryOperator y = t -> sine(443 * t);
        play(0.5, x, y);
        double before = headTurns();
        play(0.5, x, y);
        assertThat((headTurns() - before + 1) % 1).isBetween(0.1, 0.35);
    }

    @Test
    void aDyingToneShrinksInsteadOfBeingMagnified() {
        play(3, t -> Math.exp(-t / 3) * sine(200 * t + 0.25), t -> Math.exp(-t / 3) * sine(200 * t));
        assertThat(litFractionAt(FULL_RADIUS * Math.exp(-1))).isEqualTo(1);
        assertThat(litFractionAt(FULL_RADIUS * 0.8)).isZero();
    }

    @Test
    void theScaleComesBackAfterABurst() {
        play(5, t -> (t < 0.1 ? 50 : 1) * sine(200 * t + 0.25), t -> (t < 0.1 ? 50 : 1) * sine(200 * t));
        assertThat(litFractionAt(FULL_RADIUS)).isEqualTo(1);
    }

    @Test
    void atRestTheTrailFadesAndThePictureStandsStill() {
        play(0.5, t -> sine(200 * t + 0.25), t -> sine(200 * t));
        assertThat(portrait.isStill()).isFalse();
        play(2, t -> 0, t -> 0);
        assertThat(portrait.isStill()).isTrue();
        assertThat(litFractionAt(FULL_RADIUS)).isZero();
    }

    @Test
    void aHundredthOfAHertzIsNotRest() {
        play(2.5, t -> sine(t / 100 + 0.25), t -> sine(t / 100));
        assertThat(portrait.isStill()).isFalse();
    }

    /** Paints only the last half second, which is all that the afterglow keeps. */
    private void play(double seconds, DoubleUnaryOperator x, DoubleUnaryOperator y) {
        for (long left = Math.round(seconds * 30); left > 0; left--, frames += FRAME) {
            portrait.add(
                    Waves.of(FRAME, i -> x.applyAsDouble((frames + i) / RATE)),
                    Waves.of(FRAME, i -> y.applyAsDouble((frames + i) / RATE)),
                    FRAME,
                    RATE);
            if (left <= 15) {
                pixels = portrait.paint(SIZE, 1 / 30.0);
            }
        }
    }

    /** The fraction of a circle round the middle along which there is a clear line within a pixel and a half. */
    private double litFractionAt(double radius) {
        return IntStream.range(0, 72)
                        .filter(step -> IntStream.rangeClosed(-3, 3).anyMatch(half -> {
                            int column = (int) (SIZE / 2.0 + (radius + half / 2.0) * sine(step / 72.0 + 0.25));
                            int row = (int) (SIZE / 2.0 + (radius + half / 2.0) * sine(step / 72.0));
                            return pixels[row * SIZE + column] >>> 24 > 48;
                        }))
                        .count()
                / 72.0;
    }

    /** Where the white-hot pixels are, in turns against the clock from the right. */
    private double headTurns() {
        double right = 0;
        double up = 0;
        for (int i = 0; i < pixels.length; i++) {
            if ((pixels[i] & 0xff) > 240) {
                right += i % SIZE + 0.5 - SIZE / 2.0;
                up += SIZE / 2.0 - Math.floorDiv(i, SIZE) - 0.5;
            }
        }
        return (Math.atan2(up, right) / (2 * Math.PI) + 1) % 1;
    }
}
