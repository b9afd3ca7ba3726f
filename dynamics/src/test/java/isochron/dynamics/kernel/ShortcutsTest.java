package isochron.dynamics.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import isochron.dynamics.language.Equations;
import isochron.testing.Measure;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a bank does to save time leaves each oscillator's samples its own. */
class ShortcutsTest {
    private static final int RATE = 48_000;
    private static final int FRAMES = 20_000;
    private static final Kernel VAN_DER_POL = Kernel.of(
            Equations.parse("param mu = 1 in 0..10; x' = y; y' = mu*(1 - x^2)*y - x + force; start x = 2, y = 0"),
            Kernel.Nature.CYCLE);

    @Test
    void vibratoThroughFreqNeedsNoPath() {
        assertThat(play(true, 64, ShortcutsTest::vibrato)[0]).isEqualTo(play(false, 64, ShortcutsTest::vibrato)[0]);
    }

    @Test
    void oscillatorBesideOneUnderFmHasTheSamplesOfOneAlone() {
        // It passes from one step in a sample to several and back. Beside FM it never takes a whole step's short form.
        IntToDoubleFunction glide = frame -> 900 + 800 * Math.sin(frame * 2e-4);
        IntToDoubleFunction deep = frame -> 220 + 600 * Math.sin(frame * 0.03);

        float[][] together = play(true, 64, glide, deep, ShortcutsTest::burst);

        assertThat(together[0]).isEqualTo(play(true, 64, glide)[0]);
        assertThat(together[2]).isEqualTo(play(true, 64, ShortcutsTest::burst)[0]);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 37, 1000})
    void fmBeginsAndEndsOnTheSameFramesAtAnyBlockSize(int blockFrames) {
        assertThat(play(true, blockFrames, ShortcutsTest::burst)[0]).isEqualTo(play(true, 64, ShortcutsTest::burst)[0]);
    }

    @Test
    void pathIsLeftWithoutAClick() {
        float[] out = play(true, 64, ShortcutsTest::burst)[0];

        double steady = Measure.sharpestBend(play(false, 64, frame -> 220)[0]);
        assertThat(Measure.sharpestBend(Measure.slice(out, RATE, 0.1, 0.4))).isLessThan(1.05 * steady);
    }

    private static double vibrato(int frame) {
        return 220 + 10 * Math.sin(frame * 8e-4);
    }

    /** FM sets in, passes through zero, and ends. */
    private static double burst(int frame) {
        return 220 + (frame > 1037 && frame < 3000 ? 600 * Math.sin((frame - 1037) * 0.03) : 0);
    }

    private static float[][] play(boolean passesZero, int blockFrames, IntToDoubleFunction... hz) {
        Bank bank = new Bank(VAN_DER_POL, Playing.inTune(RATE, false), 0, hz.length, new float[] {3}, false);
        if (passesZero) {
            bank.passThroughZero();
        }
        bank.expectFm(true);
        float[][] mu = new float[hz.length][];
        Arrays.fill(mu, new float[] {3});
        bank.parameter(0).set(mu, Feed.Motion.BETWEEN_BLOCKS);
        float[][] out = new float[hz.length][FRAMES];
        float[][] freq = new float[hz.length][blockFrames];
        float[][] block = new float[hz.length][blockFrames];
        bank.sendSound(null, block);
        for (int done = 0; done < FRAMES; done += blockFrames) {
            int frames = Math.min(blockFrames, FRAMES - done);
            for (int voice = 0; voice < hz.length; voice++) {
                for (int i = 0; i < frames; i++) {
                    freq[voice][i] = (float) hz[voice].applyAsDouble(done + i);
                }
            }
            bank.freq().set(freq, frames > 1 ? Feed.Motion.WITHIN_BLOCK : Feed.Motion.BETWEEN_BLOCKS);
            bank.process(frames);
            for (int voice = 0; voice < hz.length; voice++) {
                System.arraycopy(block[voice], 0, out[voice], done, frames);
            }
        }
        return out;
    }
}
