package isochron.engine.audio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import isochron.api.dsp.Signals;
import isochron.engine.midi.Midi;
import isochron.engine.midi.Score;
import isochron.engine.patch.PortRef;
import isochron.engine.schedule.Synth;
import isochron.engine.schedule.Tap;
import isochron.engine.schedule.Timing;
import isochron.testing.Measure;
import isochron.testing.Spectrum;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import javax.sound.sampled.AudioFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The audio thread's parts, on a clock that the test winds. */
class AudioThreadTest {
    private static final int RATE = 48_000;
    private static final int CHUNK = 256;

    private final Synth synth = new Synth(Timing.offline(RATE));
    private final MidiQueue queue = new MidiQueue();
    private final float[] scratch = new float[CHUNK];

    @ParameterizedTest
    @CsvSource({"1, 1", "4, 1", "4, 1.0003", "2, 0.9997"})
    void liveNotesKeepTheirRhythmWhileTheDeviceAsksInBurstsAndItsClockDrifts(int burst, double drift) {
        Tap gate = synth.tapOutput(PortRef.parse("keys.trigger"), 4 * RATE);
        synth.load(Organ.circuit(Organ.PATCH.configure("keys.voices", 1)));
        long start = (1L << 31) * 1000 - 1_000_000_000; // The stamps wrap round during the test.
        long spacingNanos = 10_100_000;
        MidiFeed feed = new MidiFeed(queue, synth, start);
        long nextNote = start + 100_000_000;
        for (int chunk = 0; chunk < 600; chunk++) {
            long now = start + (long) (1e9 * drift * (chunk - chunk % burst) * CHUNK / RATE);
            for (; nextNote <= now; nextNote += spacingNanos) {
                queue.offer(nextNote, MidiQueue.PROGRAM, Midi.pack(Midi.NOTE_ON, 60, 100));
            }
            feed.feed(now, CHUNK, 1024);
            synth.process(scratch, scratch, CHUNK);
        }

        float[] triggers = new float[(int) gate.position()];
        gate.read(0, gate.position(), triggers, triggers.length);
        double[] starts = Measure.risingCrossings(triggers, 0.5);
        assertThat(starts.length).isGreaterThan(300);
        for (int i = 1; i < starts.length; i++) {
            assertThat(starts[i] - starts[i - 1]).isCloseTo(spacingNanos * 1e-9 * RATE, within(3.0));
        }
        assertThat(starts[0]).as("at most a burst late").isBetween(0.1 * RATE, 0.1 * RATE + (burst + 1) * CHUNK);
    }

    @Test
    void aFloodThatLosesANoteOffLeavesNoNoteStuck() {
        Tap gate = synth.tapOutput(PortRef.parse("keys.gate"), CHUNK);
        synth.load(Organ.circuit(Organ.PATCH));
        MidiFeed feed = new MidiFeed(queue, synth, System.nanoTime());
        for (int i = 0; i < MidiQueue.CAPACITY; i++) {
            queue.send(7, Midi.NOTE_ON, 60, 100);
        }
        queue.send(7, Midi.NOTE_OFF, 60, 0);

        for (int chunk = 0; chunk < 20; chunk++) {
            feed.feed(System.nanoTime(), CHUNK, 1024);
            synth.process(scratch, scratch, CHUNK);
        }

        gate.read(0, gate.position(), scratch, CHUNK);
        assertThat(scratch).containsOnly(0);
    }

    @Test
    void messagesFromManyThreadsAllArriveEachThreadsInOrder() {
        List<CompletableFuture<Void>> senders = IntStream.range(0, 4)
                .mapToObj(source -> CompletableFuture.runAsync(
                        () -> IntStream.range(0, 2000)
                                .forEach(i -> queue.send(source, Midi.PITCH_BEND, i >> 7, i & 0x7F)),
                        work -> new Thread(work).start()))
                .toList();
        senders.forEach(CompletableFuture::join);

        int[] expected = new int[4];
        for (long entry = queue.peek(); entry != MidiQueue.EMPTY; queue.remove(), entry = queue.peek()) {
            int message = MidiQueue.message(entry);
            assertThat(Midi.data1(message) << 7 | Midi.data2(message)).isEqualTo(expected[MidiQueue.source(entry)]++);
        }
        assertThat(expected).containsOnly(2000);
    }

    @ParameterizedTest
    @CsvSource({"48000, 1.0002", "48000, 0.9998", "44100, 1"})
    void capturedSoundCrossesToAnotherClockWithoutAGap(int inputRate, double drift) {
        ClockBridge bridge = new ClockBridge(inputRate, RATE, 512);
        float[] burst = new float[441];
        float[] heard = new float[150 * RATE];
        long captured = 0;
        for (int done = 0; done + CHUNK <= heard.length; done += CHUNK) {
            while (captured + burst.length <= drift * done * inputRate / RATE) {
                for (int i = 0; i < burst.length; i++) {
                    burst[i] = (float) Signals.sinCycles(440.0 * captured++ / inputRate);
                }
                bridge.offer(burst, burst, burst.length);
            }
            bridge.take(scratch, scratch, CHUNK);
            System.arraycopy(scratch, 0, heard, done, CHUNK);
        }

        assertThat(Measure.sharpestBend(Measure.slice(heard, RATE, 1, 149)))
                .isLessThan(1.05 * Math.pow(2 * Math.PI * 440 / RATE, 2));
        Spectrum end = Spectrum.of(Measure.slice(heard, RATE, 148, 149), RATE);
        assertThat(end.centsFrom(440 * drift)).isCloseTo(0, within(0.1));
        assertThat(end.nonHarmonicDb(440)).isLessThan(-80);
    }

    @Test
    void samplesAreSignedIntegersInTheLinesByteOrder() {
        Pcm pcm = new Pcm(new AudioFormat(RATE, 24, 2, true, false));
        byte[] bytes = new byte[6];
        float[][] back = new float[2][1];

        pcm.encode(new float[] {1}, new float[] {-0.25f}, 1, bytes);
        pcm.decode(bytes, 1, back[0], back[1]);

        assertThat(bytes).containsExactly(0xFF, 0xFF, 0x7F, 0x00, 0x00, 0xE0);
        assertThat(back[1][0]).isCloseTo(-0.25f, within(1e-6f));
    }

    @Test
    void metersGiveTheLoadAndThePercentilesOfBlockTimes() {
        Meters meters = new Meters();
        for (int i = 0; i < 1000; i++) {
            meters.measure(scratch, scratch, 240, RATE, i == 0 ? 9_000_000 : i < 5 ? 3_000_000 : 1_000_000);
        }

        assertThat(meters.load()).isCloseTo(0.2, within(0.001));
        assertThat(meters.blockSeconds(0.5)).isBetween(0.001, 0.001 * 1.022);
        assertThat(meters.blockSeconds(0.999)).isBetween(0.003, 0.003 * 1.022);
        assertThat(meters.blockSeconds(1)).isBetween(0.009, 0.009 * 1.022);
    }

    @Test
    void theLoopAllocatesNothingWithKeysASongAndCaptureAllGoing() {
        SharedAudioState shared = new SharedAudioState();
        Score.Builder song = Score.builder();
        IntStream.range(0, 2000).forEach(i -> song.note(i * 0.01, 0.03, 40 + i % 30, 100));
        shared.song = new SongPlayback(song.build());
        ClockBridge bridge = new ClockBridge(RATE, RATE, 512);
        shared.capture = bridge;
        Synth live = new Synth(Timing.live(RATE));
        live.load(Organ.circuit(Organ.PATCH));
        AudioLoop loop = new AudioLoop(live, new HungrySink(RATE, 4 * CHUNK), shared);

        assertThat(Measure.allocatedBytesOnceWarm(30, () -> {
                    for (int chunk = 0; chunk < 100; chunk++) {
                        shared.midi.offer(System.nanoTime(), 2, Midi.pack(Midi.NOTE_ON, 60, chunk % 2));
                        bridge.offer(scratch, scratch, CHUNK);
                        loop.sink.drive(loop);
                    }
                }))
                .isZero();
    }

    private record HungrySink(int sampleRate, int bufferFrames) implements Sink {
        @Override
        public boolean write(float[] left, float[] right, int frames) {
            return true;
        }
    }
}
