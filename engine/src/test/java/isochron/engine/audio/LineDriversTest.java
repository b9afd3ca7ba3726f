package isochron.engine.audio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import isochron.testing.Spectrum;
import javax.sound.sampled.AudioFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class LineDriversTest {
    private static final float[] CHUNK = new float[Sink.MAX_CHUNK_FRAMES];

    /** Gives the dropouts that the sink counts. */
    private static int play(LineSink sink, double seconds) {
        int dropouts = 0;
        for (int frames = 0; frames < seconds * sink.sampleRate(); frames += sink.chunkFrames()) {
            dropouts += sink.write(CHUNK, CHUNK, sink.chunkFrames()) ? 0 : 1;
        }
        return dropouts;
    }

    @ParameterizedTest
    @EnumSource
    void everyBufferThatIsOfferedPlaysWithoutAGapOrAFalseDropout(LineDriver driver) {
        for (int rate : AudioSettings.USUAL_RATES) {
            for (int asked : AudioSettings.USUAL_BUFFER_FRAMES) {
                int frames = Math.max(asked, driver.minOutputFrames(rate));
                if (frames * 1000 < 2 * rate) {
                    continue; // A period shorter than the millisecond of a poll is the machine's luck.
                }
                SimulatedLine system = new SimulatedLine(driver, rate, frames);

                assertThat(play(new LineSink(system.line(), driver, system), 2))
                        .as("%d at %d Hz", frames, rate)
                        .isZero();
                assertThat(system.missedFrames).as("%d at %d Hz", frames, rate).isZero();
            }
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"DIRECT_SOUND", "CORE_AUDIO"})
    void aSmallerBufferWouldBeMostlySilence(LineDriver driver) {
        SimulatedLine system = new SimulatedLine(driver, 48_000, 256);

        play(new LineSink(system.line(), driver, system), 0.2);

        assertThat(system.missedFrames).isGreaterThan(4800);
    }

    @ParameterizedTest
    @EnumSource
    void aStallIsOneDropoutAndAGapNoLongerThanItself(LineDriver driver) {
        for (int stallMillis : new int[] {24, 30, 100}) {
            for (int startMillis = 100; startMillis < 500; startMillis += 7) {
                SimulatedLine system = new SimulatedLine(driver, 48_000, 1024);
                LineSink sink = new LineSink(system.line(), driver, system);
                play(sink, startMillis / 1000.0);

                system.sleep(stallMillis);

                assertThat(play(sink, 0.6)).isBetween(system.missedFrames > 0 ? 1 : 0, 1);
                assertThat(system.missedFrames).isLessThanOrEqualTo(48L * stallMillis);
            }
        }
    }

    @Test
    void aDeviceThatIsSlowToWakeIsNotFlushed() {
        SimulatedLine system = new SimulatedLine(LineDriver.DIRECT_SOUND, 48_000, 1024).wakingAfter(2000);

        assertThat(play(new LineSink(system.line(), LineDriver.DIRECT_SOUND, system), 1))
                .isZero();
        assertThat(system.flushes).isZero();
    }

    @Test
    void aCaptureBufferHoldsTwoOfWindowsSteps() {
        for (int rate : AudioSettings.USUAL_RATES) {
            assertThat(LineDriver.of("Windows 11").minCaptureFrames(rate)).isGreaterThan((int) (2 * 0.03125 * rate));
        }
    }

    @Test
    void sixteenBitsAreDitheredSoThatAFaintToneLastsAndSilenceStaysSilent() {
        Pcm pcm = new Pcm(new AudioFormat(48_000, 16, 2, true, false));
        double amplitude = 0.4 / 32_767; // Plain rounding would leave nothing of it.
        float[] tone = new float[48_000];
        for (int i = 0; i < tone.length; i++) {
            tone[i] = (float) (amplitude * Math.sin(2 * Math.PI * 1000.5 * i / 48_000));
        }
        byte[] bytes = new byte[tone.length * pcm.frameBytes()];
        float[][] heard = new float[2][tone.length];

        pcm.encode(tone, new float[tone.length], tone.length, bytes);
        pcm.decode(bytes, tone.length, heard[0], heard[1]);

        assertThat(Spectrum.of(heard[0], 48_000).amplitude(1000.5) / amplitude).isCloseTo(1, within(0.05));
        assertThat(heard[1]).containsOnly(0);
    }

    @Test
    void ditherAtFullScaleDoesNotWrapRound() {
        Pcm pcm = new Pcm(new AudioFormat(48_000, 16, 2, true, false));
        byte[] bytes = new byte[pcm.frameBytes()];
        float[][] heard = new float[2][1];
        for (int i = 0; i < 1000; i++) {
            pcm.encode(new float[] {1}, new float[] {-1}, 1, bytes);
            pcm.decode(bytes, 1, heard[0], heard[1]);

            assertThat(heard[0][0]).isGreaterThan(0.9999f);
            assertThat(heard[1][0]).isLessThan(-0.9999f);
        }
    }
}
