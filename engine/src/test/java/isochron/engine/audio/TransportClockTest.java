package isochron.engine.audio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import isochron.engine.catalog.Catalog;
import isochron.engine.circuit.Circuit;
import isochron.engine.patch.Patch;
import isochron.engine.patch.PortRef;
import isochron.engine.schedule.Synth;
import isochron.engine.schedule.Tap;
import isochron.engine.schedule.Timing;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** At 125 beats a minute and 48 kHz, a quarter note is 23,040 frames. */
class TransportClockTest {
    private static final double TEMPO = 125;
    private static final int QUARTER = 23_040;
    private static final int PERIOD = 320;
    private static final int LENGTH = 4 * QUARTER;

    private final Synth synth = new Synth(Timing.offline(48_000));
    private final TransportClock clock = new TransportClock(synth, 9);
    private final Tap pulses = synth.tapOutput(PortRef.parse("sync.clock"), LENGTH);
    private final Tap tempo = synth.tapOutput(PortRef.parse("sync.tempo"), LENGTH);
    private final Tap run = synth.tapOutput(PortRef.parse("sync.run"), LENGTH);

    @BeforeEach
    void load() {
        synth.load(Circuit.of(
                Patch.EMPTY.add("sync", "core.midi-clock").configure("sync.division", "1/4"), Catalog.builtIn()));
    }

    @AfterEach
    void close() {
        synth.close();
    }

    /** The position is reported in whole 1920ths of a beat, as JACK has it. */
    private void play(boolean rolls, double fromQuarter, int frames) {
        float[] sound = new float[PERIOD];
        for (int done = 0; done < frames; done += PERIOD) {
            clock.follow(rolls, Math.floor(1920 * (fromQuarter + (double) done / QUARTER)) / 1920, TEMPO, PERIOD);
            synth.process(sound, sound, PERIOD);
        }
    }

    private static float[] all(Tap tap) {
        float[] samples = new float[(int) tap.position()];
        tap.read(0, tap.position(), samples, samples.length);
        return samples;
    }

    private int[] beats() {
        float[] gate = all(pulses);
        return IntStream.range(0, gate.length)
                .filter(i -> gate[i] > 0 && (i == 0 || gate[i - 1] == 0))
                .toArray();
    }

    @Test
    void beatsFallOnTheirFramesAndTheTempoIsKnownAtOnce() {
        play(true, 0, LENGTH);

        assertThat(beats()).containsExactly(0, QUARTER, 2 * QUARTER, 3 * QUARTER);
        assertThat(all(tempo)[0]).isCloseTo(125, within(1e-3f));
    }

    @ParameterizedTest
    @ValueSource(doubles = {6.375, 100_000.375})
    void startingBetweenBeatsWaitsForTheNext(double quarter) {
        play(true, quarter, 2 * QUARTER);

        assertThat(beats()).containsExactly(QUARTER * 5 / 8, QUARTER * 13 / 8);
    }

    @Test
    void aLoopAndAStopAreFollowed() {
        play(true, 4, QUARTER * 7 / 4);
        play(true, 4, QUARTER * 5 / 4);
        play(false, 5.25, QUARTER);

        assertThat(beats()).containsExactly(0, QUARTER, QUARTER * 7 / 4, QUARTER * 11 / 4);
        assertThat(all(run)[3 * QUARTER - 1]).isEqualTo(1);
        assertThat(all(run)[3 * QUARTER]).isZero();
    }
}
