package isochron.app.plot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class AxisScaleTest {
    @Test
    void linearTicksAreRoundAndIncludeTheEnds() {
        assertThat(AxisScale.linear(-0.3, 0.3).ticks(6).stream().map(Labels::tick))
                .containsExactly("−0.3", "−0.2", "−0.1", "0", "0.1", "0.2", "0.3");
    }

    @Test
    void logarithmicTicksThinOutToFit() {
        AxisScale audible = AxisScale.logarithmic(20, 20_000);
        assertThat(audible.ticks(10).stream().map(Labels::tick))
                .containsExactly("20", "50", "100", "200", "500", "1k", "2k", "5k", "10k", "20k");
        assertThat(audible.ticks(3).stream().map(Labels::tick)).containsExactly("100", "1k", "10k");
        assertThat(AxisScale.logarithmic(1e-30, 1e30).ticks(4)).hasSizeBetween(2, 4);
    }

    @Test
    void theMiddleOfALogarithmicScaleIsTheGeometricMean() {
        AxisScale scale = AxisScale.logarithmic(10, 1000);
        assertThat(scale.valueAt(0.5)).isCloseTo(100, within(1e-9));
        assertThat(scale.positionOf(100)).isCloseTo(0.5, within(1e-12));
    }
}
