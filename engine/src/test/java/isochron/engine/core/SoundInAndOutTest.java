package isochron.engine.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import isochron.engine.catalog.Catalog;
import isochron.engine.circuit.Circuit;
import isochron.engine.patch.Patch;
import isochron.engine.schedule.Synth;
import isochron.engine.schedule.Timing;
import isochron.testing.Spectrum;
import org.junit.jupiter.api.Test;

class SoundInAndOutTest {
    private static final int RATE = 48_000;
    private static final double LEFT_HZ = 1000;
    private static final double RIGHT_HZ = 3000;
    private static final Patch THROUGH =
            Patch.EMPTY.add("in", CoreModules.AUDIO_IN).add("out", CoreModules.OUTPUT);

    @Test
    void rightFollowsLeftUntilItHasACable() {
        Patch patch = THROUGH.connect("in.left", "out.left");
        assertThat(play(patch)[1].amplitude(LEFT_HZ)).isCloseTo(0.1, within(1e-4));

        Spectrum right = play(patch.connect("in.right", "out.right"))[1];
        assertThat(right.amplitude(LEFT_HZ)).isLessThan(1e-5);
        assertThat(right.amplitude(RIGHT_HZ)).isCloseTo(0.1, within(1e-4));
    }

    @Test
    void gainAndVolumeMultiplyTheMeanOfBothInputs() {
        Spectrum left =
                play(THROUGH.connect("in.out", "out.left").set("in.gain", 4).set("out.volume", 1.5))[0];

        assertThat(left.amplitude(RIGHT_HZ)).isCloseTo(0.05 * 4 * 1.5, within(1e-4));
    }

    @Test
    void eachSideSumsItsOwnVoices() {
        Spectrum[] sides = play(THROUGH.add("keys", CoreModules.MIDI_IN)
                .configure("keys.voices", 3)
                .connect("keys.gate", "out.left")
                .connect("in.left", "out.left")
                .connect("in.left", "out.right"));

        assertThat(sides[0].amplitude(LEFT_HZ)).isCloseTo(0.3, within(1e-4));
        assertThat(sides[1].amplitude(LEFT_HZ)).isCloseTo(0.1, within(1e-4));
    }

    private static Spectrum[] play(Patch patch) {
        float[][] out = new float[2][RATE / 4];
        try (Synth synth = new Synth(Timing.offline(RATE))) {
            synth.load(Circuit.of(patch, Catalog.builtIn()));
            synth.process(sine(LEFT_HZ), sine(RIGHT_HZ), out[0], out[1], RATE / 4);
        }
        return new Spectrum[] {Spectrum.of(out[0], RATE), Spectrum.of(out[1], RATE)};
    }

    private static float[] sine(double hz) {
        float[] samples = new float[RATE / 4];
        for (int i = 0; i < samples.length; i++) {
            samples[i] = (float) (0.1 * Math.sin(2 * Math.PI * hz * i / RATE));
        }
        return samples;
    }
}
