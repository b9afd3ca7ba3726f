package isochron.engine.midi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import org.junit.jupiter.api.Test;

class ScoreTest {
    @Test
    void messagesComeInOrderOfTimeAndThenOfAdding() {
        Score score = Score.builder()
                .note(1, 2, 64, 90)
                .note(0, 1, 67, 90)
                .note(0, 1, 60, 90)
                .build();

        assertThat(Notes.keys(score)).containsExactly(67, 60, 64);
        assertThat(score.lengthSeconds()).isEqualTo(3);
    }

    @Test
    void leavingOutTheDrumsKeepsTheLength() {
        Score score =
                Score.builder().note(0, 1, 60, 90).message(5, 0x99, 36, 90).build();
        Score pitched = score.withoutChannel(Midi.DRUM_CHANNEL);

        assertThat(score.hasNotesOn(10)).isTrue();
        assertThat(Notes.keys(pitched)).containsExactly(60);
        assertThat(pitched.lengthSeconds()).isEqualTo(5);
    }

    @Test
    void whatIsNotMidiIsRefused() {
        assertThatIllegalArgumentException().isThrownBy(() -> Score.builder().note(0, 1, 128, 90));
        assertThatIllegalArgumentException().isThrownBy(() -> Score.builder().note(Double.NaN, 1, 60, 90));
        assertThatIllegalArgumentException().isThrownBy(() -> Score.builder().message(0, 0x10, 0, 0));
    }
}
