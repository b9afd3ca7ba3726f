package isochron.classic;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Which shortcut a voice takes depends on where blocks end and on the other voices. Not a bit of its sound may. */
class ShortcutsTest {
    private static final int VOICES = 11;
    private static final double SECONDS = 0.1;

    /** Stands still, jumps and glides by turns, each voice at its own moments. */
    private static IntFunction<DoubleUnaryOperator> restless(double low, double high) {
        return voice -> t -> {
            double turns = t * (97 + 13 * voice) + voice;
            double place = (int) turns % 3 == 2 ? turns : Math.floor(turns);
            return low + (high - low) * (0.5 + 0.5 * Math.sin(2.4 * place));
        };
    }

    private static DoubleUnaryOperator[] voices(IntFunction<DoubleUnaryOperator> signal) {
        return IntStream.range(0, VOICES).mapToObj(signal).toArray(DoubleUnaryOperator[]::new);
    }

    private static void assertSameInAnyBlocks(ClassicFixture fixture, String... outputs) {
        float[][] usual = fixture.run(SECONDS, outputs);
        for (int frames : new int[] {1, 37, 200, 1024}) {
            assertThat(fixture.blocks(frames, frames == 200 ? 2 : 1).run(SECONDS, outputs))
                    .as("in blocks of " + frames)
                    .isDeepEqualTo(usual);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"sine", "triangle", "saw", "pulse"})
    void oscillatorIsTheSameHeldAsModulated(String wave) {
        ClassicFixture fixture = ClassicFixture.of("oscillator")
                .with("wave", wave)
                .feed(
                        "freq",
                        voices(voice -> voice % 3 == 2
                                ? restless(-900, 900).apply(voice + 5)
                                : t -> voice % 2 == 0 ? 443 : -443))
                .feed("pitch", voices(restless(-4, 6)))
                .feed("width", t -> t < 0.03 ? 0.5 : 0.02)
                .feed("pm", t -> t < 0.06 ? 0 : 0.3);

        assertSameInAnyBlocks(fixture, "out");
    }

    @ParameterizedTest
    @ValueSource(ints = {48_000, 96_000})
    void operatorIsTheSameWithAndWithoutEachModulation(int rate) {
        ClassicFixture fixture = ClassicFixture.of("operator")
                .rate(rate)
                .set("release", 0.003)
                .feed("gate", voices(voice -> ClassicFixture.ticks(0.021 + 0.003 * voice)))
                .feed("pitch", voices(restless(-4, 6)))
                .feed("level", t -> t < 0.08 ? 0.7 : 0)
                .feed("feedback", voices(voice -> t -> Math.max(0, 2 * Math.sin(150 * t + voice))))
                .feed("pm", voices(voice -> restless(-3, 3).apply(voice + 5)));
        assertSameInAnyBlocks(fixture, "out");
    }

    @Test
    void supersawIsTheSameHeldAsModulated() {
        ClassicFixture fixture = ClassicFixture.of("supersaw")
                .feed("pitch", voices(restless(-2, 4)))
                .feed("reset", ClassicFixture.gate(0.05));

        assertSameInAnyBlocks(fixture, "out", "left");
    }

    @ParameterizedTest
    @CsvSource({"filter, low", "filter, high", "ladder, out"})
    void filterIsTheSameHeldAsSweptAndInAGroupAsAlone(String name, String output) {
        IntFunction<DoubleUnaryOperator> pitch = restless(-4, 6);
        ClassicFixture fixture = ClassicFixture.of(name)
                .set("resonance", 0.7)
                .feed("in", ClassicFixture.sine(443, 1))
                .feed("pitch", voices(pitch));

        float[][] together = fixture.run(SECONDS, output);
        for (int voice = 0; voice < VOICES; voice++) {
            ClassicFixture alone = ClassicFixture.of(name)
                    .set("resonance", 0.7)
                    .feed("in", ClassicFixture.sine(443, 1))
                    .feed("pitch", pitch.apply(voice));
            assertThat(alone.run(SECONDS, output)[0]).isEqualTo(together[voice]);
        }
        assertSameInAnyBlocks(fixture, output);
    }

    /** Bursts with silence between them, which is long enough for some voices' echoes to end. */
    @ParameterizedTest
    @CsvSource({
        "chorus, in, left",
        "delay, in, out",
        "slew, in, out",
        "vca, level, out",
        "mixer, in1, left",
        "noise, level, out",
        "sum, in, out"
    })
    void silenceIsTheSameSkippedAsWorkedOut(String name, String input, String output) {
        ClassicFixture fixture = ClassicFixture.of(name)
                .feed(input, voices(voice -> t -> (t + 0.01 * voice) % 0.09 < 0.005 ? Math.sin(3000 * t) + 0.5 : 0));
        switch (name) {
            case "delay" -> fixture.with("longest", 0.01).set("time", 0.002).set("feedback", 0);
            case "slew" -> fixture.with("shape", "linear").set("rise", 0.001).set("fall", 0.001);
            case "vca" -> fixture.feed("in", ClassicFixture.sine(443, 1));
            case "mixer" -> fixture.feed("pan1", voices(restless(-1, 1)));
            default -> {}
        }
        assertSameInAnyBlocks(fixture, output);
    }

    @Test
    void envelopeIsTheSameHeldAsModulated() {
        ClassicFixture fixture = ClassicFixture.of("adsr")
                .set("release", 0.007)
                .feed("gate", voices(voice -> ClassicFixture.ticks(0.021 + 0.003 * voice)))
                .feed("decay", voices(restless(0, 0.02)))
                .feed("sustain", t -> Math.min(0.5, 10 * t));

        assertSameInAnyBlocks(fixture, "out");
    }
}
