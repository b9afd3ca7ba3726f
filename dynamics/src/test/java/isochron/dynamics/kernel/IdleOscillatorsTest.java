package isochron.dynamics.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import isochron.dynamics.language.Equations;
import isochron.testing.Measure;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** An oscillator that sleeps or rests is held to one that does not. */
class IdleOscillatorsTest {
    private static final int RATE = 48_000;
    private static final String VAN_DER_POL =
            "param mu = 1 in 0..10; x' = y; y' = mu*(1 - x^2)*y - x + force; start x = 2, y = 0";
    private static final String HOPF = "param g = -0.1 in -0.5..0.5; let r = g - x^2 - y^2\n"
            + "x' = r*x - y + force; y' = r*y + x; start x = 0.5, y = 0";

    @ParameterizedTest
    @CsvSource({"55, 7001", "220, 10", "220, 4999", "1760, 3333"})
    void cycleWakesWithTheSamplesThatItWouldHaveHad(double hz, int frames) {
        Player sleeper = new Player(VAN_DER_POL, 3, hz);
        Player control = new Player(VAN_DER_POL, 3, hz);

        assertThat(differenceAfterSleep(sleeper, control, frames)).isLessThan(0.01);
    }

    @Test
    void cycleWithoutATableWakesNearItsPhase() {
        String neuron = "param p = 1 in 0..2; v' = 1 + p - v; w' = v - w\nwhen v >= 1: v = 0\nout w";

        assertThat(differenceAfterSleep(new Player(neuron, 1, 220), new Player(neuron, 1, 220), 4999))
                .isLessThan(0.05);
    }

    @Test
    void modulatedCycleWakesAtItsModulatedPhase() {
        Player sleeper = new Player(VAN_DER_POL, 1, 220);
        Player control = new Player(VAN_DER_POL, 1, 220);
        for (Player player : new Player[] {sleeper, control}) {
            player.bank.expectModulation(true);
            player.pm = frame -> 0.4 * Math.sin(frame * 0.06);
            player.play(3000);
        }
        sleeper.sleep(4999);
        control.play(4999);
        // The filter has heard the wave without its modulation.
        sleeper.play(30);
        control.play(30);

        assertThat(Measure.difference(sleeper.play(500), control.play(500))).isLessThan(0.01);
    }

    @ParameterizedTest
    @ValueSource(ints = {4850, 4900, 4950, 5000})
    void lockIsNotMisledByTheJumpOfPhase(int frames) {
        Player player = new Player(VAN_DER_POL, 1, 200);
        player.bank.lock().set(new float[][] {{1}}, Feed.Motion.BETWEEN_BLOCKS);
        player.play(60_000);
        player.sleep(frames);

        double[] crossings = Measure.risingCrossings(player.play(1500), 0);

        assertThat(Math.abs(Measure.cents(RATE / (crossings[4] - crossings[3]), 200)))
                .isLessThan(0.1);
    }

    @Test
    void parameterThatMovesDuringSleepHasItsCycleAtOnce() {
        Player player = new Player(HOPF, 0.3, 200);
        player.play(1000);
        player.parameter = frame -> frame < 2000 ? 0.3 : 0.02;
        player.sleep(6000);

        float[] out = player.play(1000);

        double[] crossings = Measure.risingCrossings(out, 0);
        assertThat(Measure.peak(out)).isBetween(0.99, 1.01);
        assertThat(Math.abs(Measure.cents(RATE / (crossings[1] - crossings[0]), 200)))
                .isLessThan(0.1);
    }

    @Test
    void liveOscillatorIsCalibratedWhileItSleeps() throws InterruptedException {
        Player player = new Player(VAN_DER_POL, 1, 200, true);
        player.play(1000);
        player.parameter = frame -> 6;
        // Van der Pol's period at mu = 6 is 13.06.
        for (int i = 0; i < 2000 && Math.abs(player.bank.attractor().period() - 13.06) > 0.01; i++) {
            player.sleep(1000);
            Thread.sleep(5);
        }

        double[] crossings = Measure.risingCrossings(player.play(600), 0);

        player.bank.close();
        assertThat(Math.abs(Measure.cents(RATE / (crossings[1] - crossings[0]), 200)))
                .isLessThan(1);
    }

    @Test
    void mayNotSleepWhileRingingGrowingOrStronglyForced() {
        Player player = new Player(HOPF, -0.02, 200);
        player.play(2000);
        assertThat(player.bank.maySleep(0)).as("ringing").isFalse();
        player.play(40_000);
        assertThat(player.bank.maySleep(0)).as("at rest").isTrue();
        player.parameter = frame -> 0.02;
        player.play(5000);
        assertThat(player.bank.maySleep(0)).as("growing").isFalse();
        player.play(30_000);
        assertThat(player.bank.maySleep(0)).as("settled").isTrue();
        player.force = frame -> 0.3 * Math.sin(frame * 0.02);
        player.sleep(3000);
        assertThat(player.bank.maySleep(0)).as("forced in its sleep").isFalse();
    }

    @ParameterizedTest
    @ValueSource(strings = {"force", "reset", "parameter"})
    void restEndsOnTheFrameOfAnyDisturbanceAtAnyBlockSize(String input) {
        Player[] players = {new Player(HOPF, -0.2, 400), new Player(HOPF, -0.2, 400), new Player(HOPF, -0.2, 400)};
        for (Player player : players) {
            player.force = frame -> input.equals("force") && frame == 6037 ? 20 : 0;
            player.reset = frame -> input.equals("reset") && frame >= 6037 ? 1 : 0;
            player.parameter = frame -> input.equals("parameter") && frame >= 6037 ? 0.4 : -0.2;
        }
        players[0].bank.allowRest();
        players[1].bank.allowRest();
        players[1].blockFrames = 7;

        float[] out = players[0].play(9000);

        assertThat(players[0].silentBlocks).isGreaterThan(40);
        assertThat(Measure.peak(Arrays.copyOfRange(out, 6037, 9000))).isGreaterThan(0.3);
        assertThat(players[1].play(9000)).isEqualTo(out);
        assertThat(Measure.difference(players[2].play(9000), out)).isLessThan(1e-5);
    }

    @Test
    void oscillatorThatRestsMaySleep() {
        Player player = new Player(HOPF, -0.4, 400);
        player.bank.allowRest();

        player.play(4000);

        assertThat(player.silentBlocks).isPositive();
        assertThat(player.bank.maySleep(0)).isTrue();
    }

    private static double differenceAfterSleep(Player sleeper, Player control, int frames) {
        sleeper.play(3000);
        control.play(3000 + frames);
        assertThat(sleeper.bank.maySleep(0)).isTrue();
        sleeper.sleep(frames);
        return Measure.difference(sleeper.play(1000), control.play(1000));
    }

    /** One oscillator, whose inputs are functions of the frame. */
    private static final class Player {
        final Bank bank;
        IntToDoubleFunction parameter;
        IntToDoubleFunction force = frame -> 0;
        IntToDoubleFunction reset = frame -> 0;
        IntToDoubleFunction pm = frame -> 0;
        int blockFrames = 64;
        int silentBlocks;
        private final double hz;
        private int now;

        Player(String text, double value, double hz) {
            this(text, value, hz, false);
        }

        Player(String text, double value, double hz, boolean isLive) {
            Kernel kernel = Kernel.of(Equations.parse(text), Kernel.Nature.CYCLE);
            bank = new Bank(kernel, Playing.inTune(RATE, isLive), 0, 1, new float[] {(float) value});
            parameter = frame -> value;
            this.hz = hz;
        }

        void sleep(int frames) {
            bank.setAwake(0);
            assertThat(Measure.peak(play(frames))).isZero();
            bank.setAwake(1);
        }

        float[] play(int total) {
            float[] out = new float[total];
            for (int done = 0; done < total; done += blockFrames) {
                int frames = Math.min(blockFrames, total - done);
                float[][] block = new float[1][frames];
                feed(bank.freq(), frame -> hz, frames);
                feed(bank.parameter(0), parameter, frames);
                feed(bank.force(), force, frames);
                feed(bank.reset(), reset, frames);
                feed(bank.pm(), pm, frames);
                bank.sendSound(block, null);
                bank.process(frames);
                silentBlocks += (int) bank.silent();
                System.arraycopy(block[0], 0, out, done, frames);
                now += frames;
            }
            return out;
        }

        private void feed(Feed feed, IntToDoubleFunction value, int frames) {
            float[] samples = new float[frames];
            boolean moves = false;
            for (int i = 0; i < frames; i++) {
                samples[i] = (float) value.applyAsDouble(now + i);
                moves |= samples[i] != samples[0];
            }
            feed.set(new float[][] {samples}, moves ? Feed.Motion.WITHIN_BLOCK : Feed.Motion.BETWEEN_BLOCKS);
            feed.setValidAsleep(true);
        }
    }
}
