package isochron.classic.voices;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import isochron.classic.ClassicFixture;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class VoicesTest {
    private static List<Float> first(float[][] voices) {
        return Arrays.stream(voices).map(voice -> voice[0]).toList();
    }

    @Test
    void unisonSpreadsCopiesEvenlyRoundEachNote() {
        ClassicFixture fixture = ClassicFixture.of("unison")
                .set("detune", 300)
                .feed("pitch", t -> 0, t -> 1)
                .feed("gate", t -> 1, t -> 0)
                .set("velocity", 0.5);

        assertThat(first(fixture.run(0.001, "pitch"))).containsExactly(-0.25f, 0.75f, 0f, 1f, 0.25f, 1.25f);
        assertThat(first(fixture.run(0.001, "gate"))).containsExactly(1f, 0f, 1f, 0f, 1f, 0f);
        assertThat(first(fixture.run(0.001, "place"))).containsExactly(-1f, -1f, 0f, 0f, 1f, 1f);
        assertThat(first(fixture.run(0.001, "velocity"))).hasSize(6).containsOnly(0.5f);
    }

    @Test
    void unisonBeyondTheVoiceLimitLosesNoNoteAndStaysCentred() {
        DoubleUnaryOperator[] notes = IntStream.range(0, 10)
                .<DoubleUnaryOperator>mapToObj(n -> t -> n)
                .toArray(DoubleUnaryOperator[]::new);
        List<Float> pitches = first(ClassicFixture.of("unison")
                .with("copies", 16)
                .feed("pitch", notes)
                .run(0.001, "pitch"));

        Map<Integer, Double> means =
                pitches.stream().collect(Collectors.groupingBy(Math::round, Collectors.averagingDouble(p -> p)));
        assertThat(pitches).hasSize(64);
        assertThat(means)
                .hasSize(10)
                .allSatisfy((note, mean) -> assertThat(mean).isCloseTo(note, within(1e-6)));
    }

    @Test
    void splitPartsVoicesAndLeavesTheRestSilent() {
        assertThat(first(ClassicFixture.of("split").feed("in", t -> 1, t -> 2).run(0.001, "out1", "out2", "out3")))
                .containsExactly(1f, 2f, 0f);
    }

    @Test
    void mergeJoinsKnobsAndWideCablesInOrder() {
        ClassicFixture fixture = ClassicFixture.of("merge")
                .with("inputs", 3)
                .set("in1", 0.5)
                .feed("in2", t -> 1, t -> 2)
                .feed("in3", t -> 3);

        assertThat(first(fixture.run(0.001, "out"))).containsExactly(0.5f, 1f, 2f, 3f);
    }

    @Test
    void sumGivesOneVoice() {
        assertThat(first(ClassicFixture.of("sum")
                        .set("level", 0.5)
                        .feed("in", t -> 1, t -> 2, t -> 4)
                        .run(0.001, "out")))
                .containsExactly(3.5f);
    }
}
