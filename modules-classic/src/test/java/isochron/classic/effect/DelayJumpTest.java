package isochron.classic.effect;

import static isochron.classic.ClassicFixture.RATE;
import static org.assertj.core.api.Assertions.assertThat;

import isochron.classic.ClassicFixture;
import isochron.testing.Measure;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DelayJumpTest {
    private static final double HZ = 220;

    @ParameterizedTest
    @CsvSource({
        "delay, out, 0.1, 0.2513, 0",
        "delay, out, 0.1, 0.1002, 0",
        "delay, out, 0.4, 0.0513, 0.02",
        "chorus, left, 0.005, 0.0113, 0"
    })
    void aJumpInTimeIsHardlySteeperThanTheSoundAndArrives(
            String type, String output, double from, double to, double sweepSeconds) {
        float[] out = wet(type, t -> t <= 0.5 ? from : from + (to - from) * Math.min(1, (t - 0.5) / sweepSeconds))
                .run(0.7, output)[0];
        float[] there = wet(type, t -> to).run(0.7, output)[0];

        int start = ClassicFixture.frame(0.45);
        double steepest = Measure.difference(
                Arrays.copyOfRange(out, start, out.length - 1), Arrays.copyOfRange(out, start + 1, out.length));
        assertThat(steepest).isLessThan(1.2 * 2 * Math.PI * HZ / RATE);
        assertThat(Measure.difference(Measure.slice(out, RATE, 0.6, 0.7), Measure.slice(there, RATE, 0.6, 0.7)))
                .isLessThan(1e-4);
    }

    @Test
    void timeModulatedAtAudioRateIsFollowedExactly() {
        DoubleUnaryOperator time = t -> 0.01 + 0.002 * Math.sin(2 * Math.PI * 300 * t);

        float[] out = wet("delay", time).run(0.2);

        float[] expected = ClassicFixture.sampled(0.2, t -> Math.sin(2 * Math.PI * HZ * (t - time.applyAsDouble(t))));
        assertThat(Measure.difference(Measure.slice(out, RATE, 0.1, 0.2), Measure.slice(expected, RATE, 0.1, 0.2)))
                .isLessThan(1e-4);
    }

    private static ClassicFixture wet(String type, DoubleUnaryOperator time) {
        ClassicFixture module = ClassicFixture.of(type)
                .set("mix", 1)
                .feed("in", ClassicFixture.sine(HZ, 1))
                .feed("time", time);
        return type.equals("delay") ? module.set("feedback", 0) : module;
    }
}
