package isochron.engine.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import isochron.engine.midi.Midi;
import org.junit.jupiter.api.Test;

class MidiClockTest {
    private static final int TICK = CoreFixture.STEP;

    private final CoreFixture clock = CoreFixture.of("core.midi-clock");

    @Test
    void aSixteenthIsSixTicksAndTheFirstComesWithTheReset() {
        clock.send(Midi.START);
        tick(13);

        assertThat(clock.edges("clock", 0)).containsExactly(TICK, 7 * TICK, 13 * TICK);
        assertThat(clock.edges("reset", 0)).containsExactly(TICK);
        assertThat(clock.now("run")).isEqualTo(1);
    }

    @Test
    void aClockThatArrivesWithAResetDoesNotSkipTheFirstStep() {
        tick(1);
        clock.queue(0, Midi.START, 0, 0);
        tick(1);

        assertThat(clock.edges("clock", 0)).containsExactly(0, TICK + 1);
        assertThat(clock.edges("reset", 0)).isEqualTo(clock.edges("clock", 0));
    }

    @Test
    void ticksWhileStoppedGiveTheTempoAndNoSteps() {
        clock.send(Midi.STOP);
        tick(30);

        assertThat(clock.edges("clock", 0)).isEmpty();
        assertThat(clock.now("tempo")).isCloseTo(60.0 * CoreFixture.RATE / (24 * TICK), within(1e-3));
    }

    @Test
    void continuingFromASongPositionKeepsTheBeat() {
        clock.edit(patch -> patch.configure("m.division", "1/4"));
        clock.send(Midi.STOP).send(Midi.SONG_POSITION, 3, 0).send(Midi.CONTINUE);
        tick(6);
        assertThat(clock.edges("clock", 0)).isEmpty();

        tick(1);
        assertThat(clock.edges("clock", 0)).hasSize(1);
        assertThat(clock.edges("reset", 0)).isEmpty();
    }

    @Test
    void aSecondClockIsIgnored() {
        for (int i = 0; i < 12; i++) {
            clock.source(1).send(Midi.CLOCK).source(2).send(Midi.CLOCK);
        }

        assertThat(clock.edges("clock", 0)).containsExactly(0, 12 * TICK);
    }

    @Test
    void unpluggingTheClockClosesItsGates() {
        tick(1);
        clock.send(Midi.RESET);

        assertThat(clock.now("clock") + clock.now("run")).isZero();
    }

    @Test
    void anInstrumentThatSendsNoClockDoesNotKeepOutOneThatDoes() {
        int timeCode = 0xF1;
        clock.source(1).send(timeCode).source(2).send(Midi.CLOCK);

        assertThat(clock.edges("clock", 0)).hasSize(1);
    }

    @Test
    void aLeaderThatNeverTicksGivesWayAfterASecond() {
        clock.source(1).send(Midi.START).run(48_000).source(2).send(Midi.CLOCK);

        assertThat(clock.edges("clock", 0)).hasSize(1);
    }

    private void tick(int count) {
        for (int i = 0; i < count; i++) {
            clock.send(Midi.CLOCK);
        }
    }
}
