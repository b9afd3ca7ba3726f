package isochron.classic.sequencing;

import static org.assertj.core.api.Assertions.assertThat;

import isochron.classic.ClassicFixture;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SequencerTest {
    private static ClassicFixture sequencer() {
        ClassicFixture fixture = ClassicFixture.of("sequencer").with("steps", 4);
        IntStream.rangeClosed(1, 4).forEach(step -> fixture.set("note" + step, step));
        return fixture.feed("clock", ClassicFixture.ticks(0.01));
    }

    private static ClassicFixture arpeggiator() {
        return ClassicFixture.of("arpeggiator")
                .feed("clock", ClassicFixture.ticks(0.01))
                .feed("pitch", t -> 7 / 12.0, t -> 0, t -> 9 / 12.0, t -> 4 / 12.0)
                .feed(
                        "gate",
                        ClassicFixture.gate(0),
                        ClassicFixture.gate(0),
                        ClassicFixture.gate(),
                        ClassicFixture.gate(0, 0.085));
    }

    /** The semitones of a pitch in the middle of each tick. */
    private static String notes(float[] pitch) {
        return IntStream.range(0, pitch.length / 480)
                .mapToObj(n -> "" + Math.round(12 * pitch[480 * n + 120]))
                .collect(Collectors.joining(" "));
    }

    @ParameterizedTest
    @CsvSource({"forward, 1 2 3 4 1 2 3 4", "backward, 4 3 2 1 4 3 2 1", "pendulum, 1 2 3 4 3 2 1 2"})
    void stepsInItsDirectionFromTheFirstTick(String direction, String expected) {
        assertThat(notes(sequencer().with("direction", direction).run(0.08))).isEqualTo(expected);
    }

    @Test
    void randomDirectionFavoursNoStep() {
        float[] position = sequencer().with("direction", "random").run(10, "position")[0];

        for (int step = 0; step < 4; step++) {
            int wanted = step;
            assertThat(IntStream.range(0, 1000)
                            .filter(n -> position[480 * n] == wanted)
                            .count())
                    .isBetween(200L, 300L);
        }
    }

    @Test
    void restHoldsThePitchAndClosesTheGate() {
        float[][] outs = sequencer().set("gate3", 0).run(0.04, "out", "gate", "position");

        assertThat(notes(outs[0])).isEqualTo("1 2 2 4");
        assertThat(ClassicFixture.openings(outs[1])).containsExactly(0, 480, 1440);
        assertThat(outs[2][1000]).isEqualTo(2);
    }

    @ParameterizedTest
    @ValueSource(ints = {-100, -1, 0, 1, 40})
    void clockThatArrivesWithAResetPlaysTheFirstStep(int resetLateFrames) {
        DoubleUnaryOperator reset = ClassicFixture.gate(0.02 + (double) resetLateFrames / ClassicFixture.RATE);

        assertThat(notes(sequencer().feed("reset", reset).run(0.05))).isEqualTo("1 2 1 2 3");
        assertThat(notes(arpeggiator().feed("reset", reset).run(0.05, "pitch")[0]))
                .isEqualTo("0 4 0 4 7");
    }

    @Test
    void changingTheLengthKeepsTheBeat() {
        assertThat(notes(sequencer().runChanging("steps", 3, 0.04, "out"))).isEqualTo("1 2 3 1");
    }

    @ParameterizedTest
    @CsvSource({
        "up, 1, 0 4 7 0 4 7 0 4",
        "up, 2, 0 4 7 12 16 19 0 4",
        "down, 2, 19 16 12 7 4 0 19 16",
        "up-down, 1, 0 4 7 4 0 4 7 4",
        "as-played, 1, 7 0 4 7 0 4 7 0"
    })
    void arpeggiatorPlaysTheHeldNotesInOrder(String order, int octaves, String expected) {
        assertThat(notes(arpeggiator()
                        .with("order", order)
                        .set("octaves", octaves)
                        .run(0.08, "pitch")[0]))
                .isEqualTo(expected);
    }

    @Test
    void arpeggiatorDropsAReleasedNote() {
        String played = notes(arpeggiator().with("order", "random").run(0.5, "pitch")[0]);

        assertThat(played.substring(18)).contains("0", "7").doesNotContain("4", "9");
    }

    @Test
    void arpeggiatorRestsWithoutKeysAndCarriesEachVelocity() {
        float[][] outs = ClassicFixture.of("arpeggiator")
                .feed("clock", ClassicFixture.ticks(0.01))
                .feed("pitch", t -> 1, t -> 0)
                .feed("gate", ClassicFixture.gate(0.015, 0.035), ClassicFixture.gate(0.015, 0.035))
                .feed("velocity", t -> 0.25, t -> 0.75)
                .run(0.06, "gate", "velocity");

        assertThat(ClassicFixture.openings(outs[0])).containsExactly(960, 1440);
        assertThat(List.of(outs[1][960], outs[1][1440])).containsExactly(0.75f, 0.25f);
    }

    @ParameterizedTest
    @CsvSource({
        "major, 0, -1 0 0 2 2 4 5 5 7 7 9 9 11 12",
        "minor, 9, -1 0 0 2 2 4 5 5 7 7 9 9 11 12",
        "dorian, 2, -1 0 0 2 2 4 5 5 7 7 9 9 11 12",
        "phrygian, 4, -1 0 0 2 2 4 5 5 7 7 9 9 11 12",
        "lydian, 5, -1 0 0 2 2 4 5 5 7 7 9 9 11 12",
        "mixolydian, 7, -1 0 0 2 2 4 5 5 7 7 9 9 11 12",
        "locrian, 11, -1 0 0 2 2 4 5 5 7 7 9 9 11 12",
        "minor-pentatonic, 0, -2 0 0 3 3 3 5 5 7 7 10 10 10 12",
        "whole-tone, 1, -1 -1 1 1 3 3 5 5 7 7 9 9 11 11",
        "chromatic, 0, -1 0 1 2 3 4 5 6 7 8 9 10 11 12"
    })
    void quantizerTakesTheNearestNoteAndTheLowerOfTwo(String scale, int root, String expected) {
        ClassicFixture fixture = ClassicFixture.of("quantizer")
                .with("scale", scale)
                .set("root", root)
                .feed("in", t -> (Math.floor(100 * t) - 1) / 12);

        assertThat(notes(fixture.run(0.14))).isEqualTo(expected);
    }

    @Test
    void quantizerTriggersMidwayBetweenNotes() {
        int[] triggers = ClassicFixture.openings(
                ClassicFixture.of("quantizer").feed("in", t -> t / 1.2).run(0.5, "trigger")[0]);

        assertThat(Arrays.stream(triggers).map(frame -> frame / 48)).containsExactly(100, 300, 450);
    }
}
