package isochron.engine.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import isochron.engine.midi.Midi;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;

class ExpressionTest {
    private static final Offset<Double> CLOSE = within(1e-4);
    private static final int FULL_UP = 16_383;
    private static final int HALF_DOWN = 4096;

    @Test
    void theWheelReachesTwoSemitonesEachWay() {
        CoreFixture keys = CoreFixture.keys().on(60);

        assertThat(keys.bend(FULL_UP).note(0)).isCloseTo(62, CLOSE);
        assertThat(keys.now("bend")).isEqualTo(1);
        assertThat(keys.bend(0).note(0)).isCloseTo(58, CLOSE);
        assertThat(keys.bend(8192).now("pitch")).isZero();
    }

    @Test
    void aNoteStartsAtItsBentPitch() {
        CoreFixture keys = CoreFixture.keys("bend-range", 12).bend(0).on(60);

        assertThat(keys.last(CoreFixture.STEP, "pitch", 0)).containsOnly(-1);
    }

    @Test
    void registeredParameterZeroSetsTheRangeInSemitonesAndCents() {
        assertThat(CoreFixture.keys().rpn(0, 7).cc(38, 25).on(60).bend(0).note(0))
                .isCloseTo(52.75, CLOSE);
    }

    @Test
    void dataEntryForAnotherParameterLeavesTheRangeAlone() {
        CoreFixture keys = CoreFixture.keys().rpn(0, 12).cc(99, 1).cc(98, 8).cc(6, 64);
        keys.cc(101, 127).cc(100, 127).cc(6, 3);

        assertThat(keys.on(60).bend(0).note(0)).isCloseTo(48, CLOSE);
    }

    @Test
    void registeredParametersOneAndTwoTuneTheChannel() {
        assertThat(CoreFixture.keys().rpn(1, 96).rpn(2, 61).on(60).note(0)).isCloseTo(60 + 0.5 - 3, CLOSE);
    }

    @Test
    void aBendMovesOnlyItsOwnChannel() {
        assertThat(CoreFixture.keys().on(60).channel(2).on(70).bend(0).sounding())
                .containsExactly(60, 68);
    }

    @Test
    void keyPressureReachesOneVoiceAndChannelPressureAll() {
        CoreFixture keys = CoreFixture.keys().on(60, 64).send(Midi.KEY_PRESSURE, 64, 127);
        assertThat(keys.now("aftertouch", 0)).isZero();
        assertThat(keys.now("aftertouch", 1)).isEqualTo(1);

        assertThat(keys.send(Midi.CHANNEL_PRESSURE, 32, 0).now("aftertouch", 0)).isCloseTo(32 / 127.0, CLOSE);
    }

    @Test
    void theModWheelIsSmoothedOverFourMilliseconds() {
        CoreFixture keys = CoreFixture.keys().run(10).cc(1, 127);

        assertThat(keys.now("mod")).isEqualTo(1);
        assertThat(keys.largestStep("mod")).isCloseTo(1 / 192.0, CLOSE);
    }

    @Test
    void resettingControllersCentresWheelsAndLiftsThePedalButKeepsTheRange() {
        CoreFixture keys = CoreFixture.keys()
                .rpn(0, 12)
                .cc(1, 90)
                .bend(0)
                .pedal(true)
                .on(60, 64)
                .off(64)
                .cc(121, 0);

        assertThat(keys.sounding()).containsExactly(60);
        assertThat(keys.now("mod")).isZero();
        assertThat(keys.bend(0).sounding()).containsExactly(48);
    }

    @Test
    void inMpeEachNoteBendsByFortyEightSemitonesAndTheManagerBendsAll() {
        CoreFixture keys = CoreFixture.keys("mpe", true)
                .channel(2)
                .on(60)
                .channel(3)
                .on(64)
                .bend(HALF_DOWN);
        assertThat(keys.sounding()).containsExactly(40, 60);

        assertThat(keys.channel(1).bend(FULL_UP).sounding()).containsExactly(42, 62);
    }

    @Test
    void inMpePressureAndTimbreBelongToOneNote() {
        CoreFixture keys = CoreFixture.keys("mpe", true).channel(2).on(60);
        keys.channel(3).cc(74, 127).on(64).send(Midi.CHANNEL_PRESSURE, 127, 0);

        assertThat(keys.now("timbre", 0) + keys.now("aftertouch", 0)).isZero();
        assertThat(keys.now("timbre", 1) * keys.now("aftertouch", 1)).isEqualTo(1);
    }

    @Test
    void inMpeTheManagersPedalHoldsTheZoneAndALiftedNoteKeepsItsBend() {
        CoreFixture keys = CoreFixture.keys("mpe", true)
                .pedal(true)
                .channel(2)
                .on(60)
                .bend(HALF_DOWN)
                .off(60);

        assertThat(keys.bend(8192).on(72).sounding()).containsExactly(36, 72);
    }

    @Test
    void anInstrumentCanAnnounceZonesAndOneRangeForAllMembers() {
        CoreFixture keys = CoreFixture.keys().channel(16).rpn(6, 3).channel(15).rpn(0, 24);

        assertThat(keys.channel(13).on(60).bend(0).sounding()).containsExactly(36);
        assertThat(keys.channel(12).on(60).bend(0).sounding()).containsExactly(36, 58);
    }

    @Test
    void aChannelFilterOnAManagerHearsItsZone() {
        assertThat(CoreFixture.keys("mpe", true, "channel", 1).channel(5).on(60).sounding())
                .containsExactly(60);
    }

    @Test
    void anyControllerIsASignalAndAGate() {
        CoreFixture pedal = CoreFixture.of("core.midi-cc", "controller", 4, "channel", 2, "initial", 0.25);
        assertThat(pedal.cc(4, 127).channel(2).cc(5, 127).now("out")).isEqualTo(0.25);

        assertThat(pedal.cc(4, 63).now("gate")).isZero();
        assertThat(pedal.cc(4, 64).now("gate")).isEqualTo(1);
        assertThat(pedal.cc(36, 64).now("out")).as("14 bits").isCloseTo(64.5 / 127, CLOSE);
    }

    @Test
    void aPedalSpringsBackWhenItsSourceGoesAndAFaderStays() {
        assertThat(CoreFixture.of("core.midi-cc", "controller", 64)
                        .pedal(true)
                        .send(Midi.RESET)
                        .now("gate"))
                .isZero();
        assertThat(CoreFixture.of("core.midi-cc", "controller", 7)
                        .cc(7, 127)
                        .send(Midi.RESET)
                        .now("out"))
                .isEqualTo(1);
    }

    @Test
    void anUpperZoneOfFifteenMembersHasChannelOne() {
        CoreFixture keys = CoreFixture.keys().channel(16).rpn(6, 15);

        assertThat(keys.channel(1).on(60).bend(HALF_DOWN).sounding()).containsExactly(36);
        assertThat(keys.channel(16).bend(FULL_UP).sounding()).containsExactly(38);
    }

    @Test
    void aChannelThatEntersOrLeavesAZoneLosesItsNotesAndControllers() {
        CoreFixture keys = CoreFixture.keys()
                .channel(9)
                .on(50)
                .channel(2)
                .bend(0)
                .pedal(true)
                .on(60);

        assertThat(keys.channel(1).rpn(6, 3).sounding()).containsExactly(50);
        assertThat(keys.channel(2).on(60).channel(4).rpn(0, 24).on(70).sounding())
                .containsExactly(50, 60, 70);
        assertThat(keys.channel(1).rpn(6, 1).sounding()).containsExactly(50, 60);
        assertThat(keys.channel(4).on(70).bend(0).sounding()).containsExactly(50, 60, 68);
    }

    @Test
    void announcingAZoneGivesItsManagerTwoSemitones() {
        assertThat(CoreFixture.keys("bend-range", 12).rpn(6, 3).on(60).bend(0).sounding())
                .containsExactly(58);
    }

    @Test
    void inMpeTheManagersTimbreAndResetReachTheWholeZone() {
        CoreFixture keys = CoreFixture.keys("mpe", true).channel(2).on(60).bend(HALF_DOWN);

        assertThat(keys.channel(1).cc(74, 127).now("timbre", 0)).isEqualTo(1);
        assertThat(keys.cc(121, 0).sounding()).containsExactly(60);
    }

    @Test
    void resettingControllersEndsKeyPressure() {
        CoreFixture keys = CoreFixture.keys().on(60).send(Midi.KEY_PRESSURE, 60, 127);

        assertThat(keys.cc(121, 0).now("aftertouch", 0)).isZero();
    }

    @Test
    void aFineValueAloneKeepsTheCoarseValueOfItsOwnParameter() {
        CoreFixture keys = CoreFixture.keys().rpn(0, 7).rpn(2, 64).cc(100, 0).cc(38, 25);

        assertThat(keys.on(60).bend(0).note(0)).isCloseTo(52.75, CLOSE);
    }

    @Test
    void incrementAndDecrementStepTheRangeByACentAndTheCoarseTuningByASemitone() {
        assertThat(CoreFixture.keys().rpn(0, 7).cc(97, 0).on(60).bend(0).note(0))
                .isCloseTo(60 - 6.99, CLOSE);
        assertThat(CoreFixture.keys().rpn(2, 64).cc(96, 0).cc(96, 99).on(60).note(0))
                .isCloseTo(62, CLOSE);
    }
}
