package isochron.app.plot;

import static isochron.app.analysis.Waves.sine;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import isochron.app.analysis.Waves;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ScopeTraceTest {
    private static final int RATE = 48_000;
    private static final int WINDOW = 8192;
    private static final int FRAME = 4000;
    private static final int COLUMNS = 400;

    private ScopeTrace scopeTrace = new ScopeTrace(RATE, WINDOW, true);
    private final float[] lows = new float[COLUMNS];
    private final float[] highs = new float[COLUMNS];
    private int frames;

    @ParameterizedTest
    @ValueSource(doubles = {27.5, 443, 4186})
    void aToneStandsStillFromARisingZeroOverAFewPeriods(double hz) {
        for (int look = 0; look < 3; look++) {
            play(0.25, t -> sine(hz * t));
            double periods = scopeTrace.spanSeconds() * hz;
            assertThat(periods).isBetween(1.6, 6.0);
            for (int column = 0; column < COLUMNS; column++) {
                assertThat((double) highs[column]).isCloseTo(sine(periods * column / (COLUMNS - 1)), within(0.06));
            }
        }
    }

    @Test
    void aSlowSignalRollsWithThePresentAtTheRight() {
        play(3, t -> t / 3);
        assertThat(scopeTrace.rolls()).isTrue();
        assertThat(lows[COLUMNS / 8]).as("before it began").isNaN();
        assertThat(highs[COLUMNS / 2]).isCloseTo(1 / 3f, within(0.01f));
        assertThat(highs[COLUMNS - 1]).isCloseTo(1, within(0.01f));
    }

    @Test
    void aTriggerOfOneSampleIsNotLostInTheRoll() {
        scopeTrace = new ScopeTrace(RATE, WINDOW, false);
        play(2, t -> Math.round(t * RATE) == RATE ? 1 : 0);
        assertThat(highs).contains(1);
    }

    private void play(double seconds, DoubleUnaryOperator signal) {
        float[] window = {};
        for (int end = frames + (int) (seconds * RATE); frames < end; ) {
            frames += FRAME;
            window = Waves.of(WINDOW, i -> signal.applyAsDouble((frames - WINDOW + i) / RATE));
            scopeTrace.advance(window, FRAME);
        }
        scopeTrace.trace(window, lows, highs);
    }
}
