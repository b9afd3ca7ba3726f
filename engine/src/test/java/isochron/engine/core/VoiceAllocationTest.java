package isochron.engine.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import isochron.engine.midi.Midi;
import isochron.testing.Measure;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class VoiceAllocationTest {
    @Test
    void aNoteStartsAndEndsOnItsOwnFrame() {
        CoreFixture keys = CoreFixture.keys()
                .queue(37, Midi.NOTE_ON, 69, 127)
                .queue(1001, Midi.NOTE_OFF, 69, 0)
                .run(2000);

        assertThat(keys.edges("gate", 0)).containsExactly(37);
        assertThat(keys.edges("trigger", 0)).containsExactly(37);
        assertThat(Measure.mean(keys.all("gate", 0)) * 2000).isCloseTo(1001 - 37, within(1e-6));
        assertThat(Measure.mean(keys.all("trigger", 0)) * 2000).isCloseTo(48, within(1e-6));
        assertThat(keys.all("pitch", 0)[36]).isZero();
        assertThat(keys.all("pitch", 0)[37]).isEqualTo(0.75f);
        assertThat(keys.all("velocity", 0)[37]).isEqualTo(1);
    }

    @Test
    void pitchAndVelocityLastThroughTheRelease() {
        CoreFixture keys = CoreFixture.keys().on(72).off(72);

        assertThat(keys.sounding()).isEmpty();
        assertThat(keys.now("pitch")).isEqualTo(1);
        assertThat(keys.now("velocity")).isCloseTo(100 / 127.0, within(1e-6));
    }

    @Test
    void aNewNoteTakesTheVoiceThatHasRestedLongest() {
        CoreFixture keys =
                CoreFixture.keys("voices", 3).on(60, 62, 64).off(62, 60, 64).on(70);

        assertThat(keys.note(1)).isCloseTo(70, within(1e-4));
    }

    @Test
    void theOldestNoteIsStolenAndItsNoteOffIsThenIgnored() {
        CoreFixture keys = CoreFixture.keys("voices", 2).on(60, 64, 67);
        assertThat(keys.sounding()).containsExactly(64, 67);
        assertThat(keys.attacks()).isEqualTo(3);

        assertThat(keys.off(60).sounding()).containsExactly(64, 67);
    }

    @Test
    void aPedalledNoteIsStolenBeforeAnOlderKeyThatIsDown() {
        assertThat(CoreFixture.keys("voices", 2)
                        .pedal(true)
                        .on(48, 60)
                        .off(60)
                        .on(62)
                        .sounding())
                .containsExactly(48, 62);
    }

    @Test
    void pedalReleaseKeepsHeldKeysSounding() {
        CoreFixture keys = CoreFixture.keys().on(60, 64).pedal(true).off(64).on(67);
        assertThat(keys.sounding()).containsExactly(60, 64, 67);

        assertThat(keys.pedal(false).sounding()).containsExactly(60, 67);
    }

    @Test
    void aKeyStruckAgainUnderThePedalOutlastsIt() {
        CoreFixture keys = CoreFixture.keys().pedal(true).on(60).off(60).on(60).pedal(false);

        assertThat(keys.sounding()).containsExactly(60);
        assertThat(keys.attacks()).isEqualTo(2);
    }

    @ParameterizedTest
    @ValueSource(strings = {"mono", "legato"})
    void aMonoNoteEndsWhenThePedalLifts(String mode) {
        CoreFixture keys = CoreFixture.keys("mode", mode).pedal(true).on(60, 64).off(60, 64);
        assertThat(keys.sounding()).containsExactly(64);

        assertThat(keys.pedal(false).sounding()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"poly", "mono", "legato"})
    void aVoiceStolenUnderThePedalGetsANewAttack(String mode) {
        CoreFixture keys = CoreFixture.keys("voices", 2, "mode", mode).pedal(true);
        keys.on(60).off(60).on(62).off(62).on(64);

        assertThat(keys.attacks()).isEqualTo(3);
        assertThat(keys.edges("trigger", 0)).endsWith(5 * CoreFixture.STEP);
    }

    @Test
    void sostenutoHoldsOnlyTheKeysThatWereDown() {
        CoreFixture keys = CoreFixture.keys().on(36).cc(66, 127).off(36).on(60).off(60);
        assertThat(keys.sounding()).containsExactly(36);

        assertThat(keys.cc(66, 0).sounding()).isEmpty();
    }

    @Test
    void aNoteOnAtVelocityZeroIsANoteOff() {
        CoreFixture keys = CoreFixture.keys().on(60).send(Midi.NOTE_ON, 60, 0);

        assertThat(keys.sounding()).isEmpty();
        assertThat(keys.attacks()).isEqualTo(1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"poly", "mono", "legato"})
    void aNoteStruckTwiceAttacksTwiceAndEndsWithOneRelease(String mode) {
        CoreFixture keys = CoreFixture.keys("mode", mode).on(60, 60);
        assertThat(keys.sounding()).containsExactly(60);
        assertThat(keys.attacks()).isEqualTo(2);

        assertThat(keys.off(60).sounding()).isEmpty();
    }

    @Test
    void aNoteThatStartsAsTheLastEndsStillAttacks() {
        CoreFixture keys = CoreFixture.keys("voices", 1)
                .on(60)
                .queue(0, Midi.NOTE_OFF, 60, 0)
                .on(62);

        assertThat(keys.edges("gate", 0)).containsExactly(0, CoreFixture.STEP + 1);
    }

    @Test
    void aNoteOfNoLengthIsStillSeen() {
        CoreFixture keys = CoreFixture.keys().queue(0, Midi.NOTE_ON, 60, 100).off(60);

        assertThat(keys.attacks()).isEqualTo(1);
        assertThat(keys.sounding()).isEmpty();
    }

    @Test
    void monoPlaysTheNewestKeyAndGoesBackToOneStillHeld() {
        CoreFixture keys = CoreFixture.keys("mode", "mono").on(60, 64, 67).off(64, 67);

        assertThat(keys.voices()).isEqualTo(1);
        assertThat(keys.sounding()).containsExactly(60);
        assertThat(keys.attacks()).isEqualTo(4);
    }

    @Test
    void legatoTiesOverlappingNotes() {
        CoreFixture keys = CoreFixture.keys("mode", "legato").on(60, 64).off(64);
        assertThat(keys.sounding()).containsExactly(60);
        assertThat(keys.attacks()).isEqualTo(1);

        assertThat(keys.off(60).on(62).attacks()).isEqualTo(2);
    }

    @Test
    void aGlideIsAStraightLineInPitchThatTakesItsTime() {
        CoreFixture keys = CoreFixture.keys("mode", "mono").edit(patch -> patch.set("m.glide", 0.1));
        assertThat(keys.on(48).now("pitch"))
                .as("the first note has nowhere to come from")
                .isEqualTo(-1);

        float[] pitch = keys.off(48).queue(0, Midi.NOTE_ON, 72, 100).run(6000).last(6000, "pitch", 0);

        assertThat(pitch[1199]).isCloseTo(-0.5f, within(1e-6f));
        assertThat(pitch[4798]).isLessThan(1);
        assertThat(pitch[4799]).isEqualTo(1);
    }

    @Test
    void legatoGlidesOnlyBetweenTiedNotes() {
        CoreFixture keys = CoreFixture.keys("mode", "legato").edit(patch -> patch.set("m.glide", 0.1));

        assertThat(keys.on(48).off(48).on(60).now("pitch")).isZero();
        assertThat(keys.on(72).now("pitch")).isCloseTo(0.1, within(1e-6));
    }

    @Test
    void aChannelFilterPlaysOnePart() {
        CoreFixture keys =
                CoreFixture.keys("channel", 3).channel(2).on(50).channel(3).on(60);

        assertThat(keys.sounding()).containsExactly(60);
    }

    @Test
    void oneKeyOnTwoChannelsIsTwoNotesWithPedalsOfTheirOwn() {
        CoreFixture keys = CoreFixture.keys().pedal(true).on(60).channel(2).on(60);
        assertThat(keys.sounding()).containsExactly(60, 60);

        assertThat(keys.off(60).channel(1).off(60).sounding()).containsExactly(60);
    }

    @Test
    void allNotesOffLeavesWhatThePedalHoldsAndAllSoundOffDoesNot() {
        assertThat(CoreFixture.keys().on(60, 64).cc(123, 0).sounding()).isEmpty();

        CoreFixture keys = CoreFixture.keys().pedal(true).on(60).cc(123, 0);
        assertThat(keys.sounding()).containsExactly(60);
        assertThat(keys.cc(120, 0).sounding()).isEmpty();
    }

    @Test
    void aSourceThatGoesTakesItsNotesPedalAndBendAndNoOneElses() {
        CoreFixture keys =
                CoreFixture.keys().source(7).pedal(true).on(40, 43).off(43).bend(0);
        keys.source(8).on(60, 64).off(64).source(7).send(Midi.RESET);

        assertThat(keys.sounding()).containsExactly(60);
    }

    @Test
    void aMonoVoiceGoesBackToAnotherSourcesKey() {
        CoreFixture keys = CoreFixture.keys("mode", "mono")
                .source(1)
                .on(60)
                .source(2)
                .on(62, 64)
                .send(Midi.RESET);

        assertThat(keys.sounding()).containsExactly(60);
    }

    @Test
    void heldNotesLastThroughAnEditAndStillEnd() {
        CoreFixture keys = CoreFixture.keys("voices", 2).on(60, 64).edit(patch -> patch.configure("m.bend-range", 12));
        assertThat(keys.attacks()).isEqualTo(2);

        assertThat(keys.edit(patch -> patch.configure("m.voices", 5)).sounding())
                .containsExactly(60, 64);
        assertThat(keys.off(60, 64).sounding()).isEmpty();
    }

    @Test
    void changingTheChannelEndsTheOldChannelsNotes() {
        assertThat(CoreFixture.keys()
                        .on(60)
                        .edit(patch -> patch.configure("m.channel", 2))
                        .sounding())
                .isEmpty();
    }
}
