package isochron.engine.schedule;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import isochron.engine.midi.Midi;
import isochron.engine.patch.MidiBinding;
import isochron.engine.patch.Patch;
import isochron.engine.patch.PortRef;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class KnobTest {
    private static final PortRef LEVEL = PortRef.parse("gain.level");
    private static final Patch PATCH = Patch.EMPTY
            .add("gain", "test.gain")
            .set("gain.in", 1)
            .update("gain", gain -> gain.withMidi(Map.of("level", new MidiBinding(74, MidiBinding.ANY_CHANNEL))));

    private final SynthFixture fixture = new SynthFixture(PATCH);
    private final Synth synth = fixture.synth;

    @AfterEach
    void close() {
        fixture.close();
    }

    @Test
    void aKnobThatIsSetGlidesThereInTwentyMilliseconds() {
        try (Tap tap = synth.tapOutput(PortRef.parse("gain.out"), 1000)) {
            fixture.play(640);
            synth.setKnob(LEVEL, 2);
            fixture.play(1000);

            float[] level = new float[1000];
            tap.read(0, tap.position(), level, 1000);
            assertThat(level[479]).isEqualTo(1.5f);
            assertThat(level[958]).isLessThan(2);
            assertThat(level[959]).isEqualTo(2);
        }
        assertThat(settled()).as("a plan for another tap does not turn it back").isEqualTo(2);
    }

    @Test
    void aControllersMoveIsReportedOnceAndOutlastsOtherEdits() {
        turnByController(0);
        fixture.load(PATCH.add("other", "test.gain"));

        assertThat(settled()).isEqualTo(-2);
        assertThat(synth.takeControllerMoves()).isEqualTo(Map.of(LEVEL, -2.0));
        assertThat(synth.takeControllerMoves()).isEmpty();
    }

    @Test
    void anEditStraightAfterAControllerWinsAndIsNotReported() {
        turnByController(0);
        synth.setKnob(LEVEL, 1);

        assertThat(synth.takeControllerMoves()).isEmpty();
        assertThat(settled()).isEqualTo(1);
    }

    @Test
    void loadingTheOldPatchTakesBackAMoveThatWasReported() {
        turnByController(127);
        assertThat(synth.takeControllerMoves()).isEqualTo(Map.of(LEVEL, 2.0));

        fixture.load(PATCH);

        assertThat(settled()).isEqualTo(1);
    }

    @Test
    void aMoveIsStillReportedAfterItsControllerIsUnbound() {
        turnByController(127);
        fixture.load(PATCH.update("gain", gain -> gain.withMidi(Map.of())));

        assertThat(synth.takeControllerMoves()).isEqualTo(Map.of(LEVEL, 2.0));
    }

    @Test
    void whatCannotBeSetIsRefused() {
        assertThat(synth.setKnob(PortRef.parse("gain.nothing"), 1)).isFalse();
        assertThatIllegalArgumentException().isThrownBy(() -> synth.setKnob(LEVEL, Double.NaN));
    }

    private void turnByController(int value) {
        synth.midi(0, 0, Midi.CONTROL_CHANGE, 74, value);
        fixture.play(64);
    }

    private float settled() {
        return fixture.listen("gain.out", 2000)[0][1999];
    }
}
