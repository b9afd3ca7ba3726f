package isochron.classic.sequencing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import isochron.classic.ClassicFixture;
import isochron.testing.Measure;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ClockTest {
    @Test
    void ticksOnTheExactSampleWithoutDrift() {
        float[][] outs = ClassicFixture.of("clock").set("tempo", 133).run(20, "out", "div2", "div4", "div8", "div16");

        for (int k = 0; k < outs.length; k++) {
            double period = (1 << k) * 60.0 / (133 * 4) * ClassicFixture.RATE;
            int[] expected = IntStream.range(0, (int) Math.ceil(20 * ClassicFixture.RATE / period))
                    .map(n -> (int) Math.ceil(n * period - 1e-6))
                    .toArray();
            assertThat(ClassicFixture.openings(outs[k])).isEqualTo(expected);
        }
    }

    @Test
    void swingDelaysEverySecondStep() {
        float[] out = ClassicFixture.of("clock")
                .with("per-beat", 2)
                .set("swing", 0.25)
                .set("width", 0.25)
                .run(1);

        assertThat(ClassicFixture.openings(out)).containsExactly(0, 15_000, 24_000, 39_000);
        assertThat(Measure.mean(out)).isCloseTo(0.25, within(1e-3));
    }

    @Test
    void pausesWhileRunIsClosed() {
        assertThat(ClassicFixture.openings(ClassicFixture.of("clock")
                        .feed("run", ClassicFixture.gate(0, 0.1, 0.6))
                        .run(0.7)))
                .containsExactly(0, 30_000);
    }

    @Test
    void pauseWhileAGateIsOpenAddsNoTick() {
        float[][] outs = ClassicFixture.of("clock")
                .feed("run", ClassicFixture.gate(0.1, 0.125, 0.625))
                .run(1.15, "out", "div4");

        assertThat(ClassicFixture.openings(outs[0])).containsExactly(4800, 34_800, 40_800, 46_800, 52_800);
        assertThat(ClassicFixture.openings(outs[1])).containsExactly(4800, 52_800);
    }

    @Test
    void resetDuringAPauseTicksAsTheClockGoesOn() {
        ClassicFixture fixture = ClassicFixture.of("clock")
                .feed("run", ClassicFixture.gate(0, 0.01, 0.1))
                .feed("reset", ClassicFixture.gate(0.05));

        assertThat(ClassicFixture.openings(fixture.run(0.2))).containsExactly(0, 4800);
    }

    @ParameterizedTest
    @CsvSource({"0.01, 481", "0.1, 4801"})
    void resetTicksEvenWhileAGateIsOpen(double resetSeconds, int tick) {
        float[][] outs = ClassicFixture.of("clock")
                .feed("reset", ClassicFixture.gate(resetSeconds))
                .run(0.12, "out", "div16");

        assertThat(ClassicFixture.openings(outs[0])).containsExactly(0, tick);
        assertThat(ClassicFixture.openings(outs[1])).containsExactly(0, tick);
    }

    @ParameterizedTest
    @CsvSource({
        "3, 1, 0, x..x..x.",
        "8, 3, 0, x..x..x.",
        "8, 5, 0, x.x.xx.x",
        "4, 1, 2, ..x...x.",
        "2, 0, 0, ........",
        "2, 5, 0, xxxxxxxx"
    })
    void dividerSpreadsItsPulsesEvenly(int steps, int pulses, int shift, String rhythm) {
        float[] out = ClassicFixture.of("divider")
                .set("steps", steps)
                .set("pulses", pulses)
                .set("shift", shift)
                .feed("clock", ClassicFixture.ticks(0.01))
                .run(0.08);

        assertThat(ClassicFixture.openings(out))
                .isEqualTo(IntStream.range(0, 8)
                        .filter(n -> rhythm.charAt(n) == 'x')
                        .map(n -> 480 * n)
                        .toArray());
    }

    @Test
    void dividerPassesTheClockThatComesWithAReset() {
        float[] out = ClassicFixture.of("divider")
                .feed("clock", ClassicFixture.ticks(0.01))
                .feed("reset", ClassicFixture.gate(0.02))
                .run(0.07);

        assertThat(ClassicFixture.openings(out)).containsExactly(0, 960, 2880);
    }
}
