package isochron.app.patches;

import static org.assertj.core.api.Assertions.assertThat;

import isochron.api.dsp.Kaiser;
import isochron.app.library.Library;
import isochron.engine.midi.Midi;
import isochron.engine.midi.Score;
import isochron.engine.patch.MidiBinding;
import isochron.engine.patch.Patch;
import isochron.engine.patch.PatchModule;
import isochron.engine.render.Render;
import isochron.testing.Measure;
import java.io.IOException;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A click is a peak at the top of the spectrum as a ringing voice is struck, which neither a new voice nor the rest of the note has. */
class RestrikeTest {
    private static final int RATE = 48_000;
    private static final double STRIKE_SECONDS = 0.2317;
    private static final double CLICK_SECONDS = 0.006;
    private static final double AFTER_SECONDS = 0.04;

    /** Below this a click is lost under any note. */
    private static final double INAUDIBLE_DB = -72;

    /** The old note and the new may add in phase, which they need not do in two voices. */
    private static final double MARGIN_DB = 6;

    private static final Patch VOICE = Patch.EMPTY
            .add("keys", "core.midi-in")
            .add("amp", "classic.vca")
            .add("out", "core.output")
            .connect("keys.pitch", "osc.pitch")
            .connect("osc.out", "amp.in")
            .connect("amp.out", "out.left", 0.25);

    static Stream<String> fromKeys() {
        return PatchLibraryTest.fromKeys();
    }

    @ParameterizedTest
    @MethodSource("fromKeys")
    @Tag("long")
    void noLibraryPatchClicksWhenAVoiceIsStruckAgainOrStolen(String name) throws IOException {
        Patch patch = Library.read(name).patch();
        for (int second : new int[] {60, 65}) {
            float[] apart = play(patch, 2, second, 2);
            float[] again = play(patch, 1, second, 1);
            double usual = Math.max(highestDb(apart, 0, AFTER_SECONDS), highestDb(again, CLICK_SECONDS, AFTER_SECONDS));

            assertThat(highestDb(again, 0, CLICK_SECONDS))
                    .as("dB at note %d, against the usual %.1f", second, usual)
                    .isLessThan(Math.max(INAUDIBLE_DB, usual + MARGIN_DB));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"nonlinear.orbit", "nonlinear.hopf", "nonlinear.coupled-fm", "nonlinear.resonator"})
    void aResetByAKeyDoesNotClick(String type) {
        Patch patch = VOICE.add("osc", type).connect("keys.trigger", "osc.reset");

        float[] again = play(patch, 1, 60, 1);

        assertThat(highestDb(again, 0, CLICK_SECONDS))
                .isLessThan(Math.max(-85, highestDb(again, CLICK_SECONDS, AFTER_SECONDS) + MARGIN_DB));
    }

    @Test
    void theOrbitPianoIsAsCleanStruckTwiceAsWithTwoKeys() throws IOException {
        Patch piano = Library.read("orbit-piano").patch();
        Score twice = Score.builder()
                .note(0, 0.2, 60, 100)
                .note(STRIKE_SECONDS, 0.2, 60, 100)
                .build();

        float[] sound = Render.of(piano).midi(twice).seconds(0.3).toArrays()[0];

        assertThat(highestDb(sound, 0, AFTER_SECONDS)).isLessThan(-86);
    }

    @Test
    void aStepInVelocityDoesNotClick() {
        Patch patch = VOICE.add("osc", "classic.oscillator").set("amp.level", 0).connect("keys.velocity", "amp.level");

        assertThat(highestDb(play(patch, 1, 60, 1), 0, CLICK_SECONDS)).isLessThan(INAUDIBLE_DB);
    }

    @Test
    void anEnvelopeStillReadsTheNewVelocityAtOnce() {
        Patch patch = Patch.EMPTY
                .add("keys", "core.midi-in")
                .add("between", "classic.vca")
                .add("env", "classic.adsr")
                .set("env.peak", 0)
                .connect("keys.gate", "env.gate")
                .connect("keys.velocity", "between.in")
                .connect("between.out", "env.peak");

        assertThat(Measure.peak(Render.of(patch)
                        .midi(twoNotes(60, 1))
                        .tap("env.out")
                        .seconds(0.3)
                        .toArrays()[0]))
                .isEqualTo(1);
    }

    @Test
    void aPartThatTheSongMutesMakesNoSoundAtAll() {
        Patch patch = VOICE.add("osc", "classic.oscillator")
                .update("amp", amp -> amp.withMidi(Map.of("level", new MidiBinding(7, 0))));
        Score muted = Score.builder()
                .message(0, Midi.CONTROL_CHANGE, 7, 0)
                .note(0, 0.1, 60, 100)
                .build();

        assertThat(Measure.peak(Render.of(patch).midi(muted).seconds(0.1).toArrays()[0]))
                .isZero();
    }

    private static Score twoNotes(int second, int channel) {
        return Score.builder()
                .note(0, STRIKE_SECONDS - 0.02, 60, 50)
                .message(STRIKE_SECONDS, Midi.NOTE_ON + channel - 1, second, 127)
                .build();
    }

    private static float[] play(Patch patch, int voices, int second, int channel) {
        Patch played = patch;
        for (PatchModule module : patch.modules()) {
            if (module.type().equals("core.midi-in")) {
                played = played.configure(module.id() + ".voices", voices);
            }
        }
        return Render.of(played)
                .midi(twoNotes(second, channel))
                .seconds(STRIKE_SECONDS + AFTER_SECONDS)
                .toArrays()[0];
    }

    /** The peak of what lies above 9 kHz, between two times after the strike, by a windowed sinc. */
    private static double highestDb(float[] sound, double from, double to) {
        int reach = 32;
        float[] high = new float[sound.length];
        for (int k = -reach; k <= reach; k++) {
            double cutoff = 2.0 * 9000 / RATE;
            double weight = k == 0
                    ? 1 - cutoff
                    : -Math.sin(Math.PI * cutoff * k) / (Math.PI * k) * Kaiser.window((double) k / reach, 11);
            for (int i = reach; i < sound.length - reach; i++) {
                high[i] += (float) (weight * sound[i + k]);
            }
        }
        return Measure.decibels(Measure.peak(Measure.slice(high, RATE, STRIKE_SECONDS + from, STRIKE_SECONDS + to)));
    }
}
