package isochron.dynamics.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import isochron.dynamics.language.Equations;
import isochron.testing.Measure;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("long")
class VectorPathTest {
    private static final int RATE = 48_000;
    private static final int FRAMES = 4_000;

    /** Not a whole number of vectors of any width. */
    private static final int VOICES = 19;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "param p = 1.5 in 1..2; x' = p - 9*x + x^2*y + force; y' = x*(8 - x*y); start x = 1, y = 1",
                "param p = 1.5 in 1..2; angle x; x' = p + 0.3*cos(x) + force; out sqrt(exp(x/7))/log(3 + x)",
                "param p = 1.5 in 1..2; x' = v; v' = force - delay(x, 0.1*p)/9 - 1 + 0.01*noise\nwhen x <= 0: v = p - v/2"
            })
    void vectorsGiveTheSameBitsAsScalarsAndTakeOverUnheard(String text) {
        assumeTrue(Vectors.lanes() > 1, "the JVM was started without jdk.incubator.vector");
        Kernel kernel = Kernel.of(Equations.parse(text), Kernel.Nature.CYCLE);
        Player scalar = new Player(kernel, false);
        Player vector = new Player(kernel, true);
        while (!vector.bank.usesVectors()) {
            assertThat(vector.play()).isDeepEqualTo(scalar.play());
            Vectors.await();
            assertThat(vector.blocks)
                    .as("blocks before the vector code was ready")
                    .isLessThan(10);
        }
        assertThat(vector.play()).isDeepEqualTo(scalar.play());
        assertThat(scalar.bank.usesVectors()).isFalse();
        assertThat(Measure.rms(vector.out[VOICES - 1])).isGreaterThan(0.05);

        // The lowest voices alone take whole steps.
        for (long awake : new long[] {0b111, 0b101_0000_0100_0001_0010, 0b011_1111_1111_1110_1101, 0, -1}) {
            scalar.bank.setAwake(awake);
            vector.bank.setAwake(awake);
            assertThat(vector.play()).as("packed into other lanes").isDeepEqualTo(scalar.play());
        }
    }

    /** Voices from 30 to 3000 Hz, so that some take equal steps and some do not, with every input moving. */
    private static final class Player {
        final Bank bank;
        final float[][] out = new float[VOICES][FRAMES];
        int blocks;

        Player(Kernel kernel, boolean mayUseVectors) {
            bank = new Bank(kernel, Playing.inTune(RATE, false), 0, VOICES, new float[] {1.5f}, mayUseVectors);
            feed(bank.freq(), sine -> 30 + 3 * sine);
            feed(bank.force(), sine -> 0.1 * sine);
            feed(bank.reset(), sine -> sine);
            feed(bank.parameter(0), sine -> 1.7 + 0.05 * sine);
            float[][] pitches = new float[VOICES][1];
            for (int voice = 0; voice < VOICES; voice++) {
                pitches[voice][0] = 0.37f * voice;
            }
            bank.pitch().set(pitches, Feed.Motion.BETWEEN_BLOCKS);
            bank.sendSound(out, null);
        }

        float[][] play() {
            bank.process(FRAMES);
            blocks++;
            return out;
        }

        private static void feed(Feed feed, DoubleUnaryOperator ofSine) {
            float[][] rows = new float[VOICES][FRAMES];
            for (int voice = 0; voice < VOICES; voice++) {
                for (int i = 0; i < FRAMES; i++) {
                    rows[voice][i] = (float) ofSine.applyAsDouble(Math.sin(2 * Math.PI * i / FRAMES + voice));
                }
            }
            feed.set(rows, Feed.Motion.WITHIN_BLOCK);
        }
    }
}
