package isochron.classic;

import static org.assertj.core.api.Assertions.assertThat;

import isochron.engine.catalog.Catalog;
import isochron.engine.circuit.Circuit;
import isochron.engine.patch.Patch;
import isochron.engine.patch.PortRef;
import isochron.engine.schedule.Synth;
import isochron.engine.schedule.Timing;
import isochron.testing.Measure;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A voice that wakes is held against the same patch with a tap before its amplifier, which keeps it awake. */
class WakingTest {
    private static final int RATE = ClassicFixture.RATE;
    private static final int NOTE_ON = 0x90;

    /** Off the grids of blocks and of sleep. The first note has died away long before the second. */
    private static final int FIRST_NOTE = 100;

    private static final int SECOND_NOTE = 40_037;
    private static final int NOTE_FRAMES = 4800;

    /** Keys play an envelope on an amplifier, whose input is yet to be cabled. */
    private static final Patch VOICE = Patch.EMPTY
            .add("keys", "core.midi-in")
            .configure("keys.voices", 1)
            .add("env", "classic.adsr")
            .set("env.release", 0.01)
            .add("amp", "classic.vca")
            .set("amp.level", 0)
            .add("out", "core.output")
            .set("out.volume", 0.25)
            .connect("keys.gate", "env.gate")
            .connect("env.out", "amp.level")
            .connect("amp.out", "out.left");

    private static Patch oscillator(String wave) {
        return VOICE.add("it", "classic.oscillator").configure("it.wave", wave).connect("keys.pitch", "it.pitch");
    }

    private static Patch filtered(Patch source, String type, double cutoff, double resonance) {
        return source.add("filter", type)
                .set("filter.cutoff", cutoff)
                .set("filter.resonance", resonance)
                .connect("it.out", "filter.in");
    }

    /** The second of two notes, with a tap on some outputs. */
    private static float[] secondNote(Patch patch, Timing timing, String... tapped) {
        try (Synth synth = new Synth(timing)) {
            for (String output : tapped) {
                synth.tapOutput(PortRef.parse(output), 64);
            }
            synth.load(Circuit.of(patch, Catalog.builtIn()));
            for (int start : new int[] {FIRST_NOTE, SECOND_NOTE}) {
                int note = start == FIRST_NOTE ? 57 : 64;
                synth.midi(start, 0, NOTE_ON, note, 100);
                synth.midi(start + NOTE_FRAMES, 0, NOTE_ON, note, 0);
            }
            float[] left = new float[SECOND_NOTE + NOTE_FRAMES];
            synth.process(left, new float[left.length], left.length);
            return Arrays.copyOfRange(left, SECOND_NOTE, left.length);
        }
    }

    private static double errorDb(Patch unheard, String output) {
        return errorDb(unheard, output, 0);
    }

    /** The greatest error that sleep makes from a time into the second note, against its peak. Blocks must not matter. */
    private static double errorDb(Patch unheard, String output, double fromSeconds) {
        Patch patch = unheard.connect(output, "amp.in");
        Timing usual = Timing.offline(RATE);
        float[] slept = secondNote(patch, usual);
        assertThat(secondNote(patch, usual.withBlockFrames(37))).isEqualTo(slept);
        float[] awake = secondNote(patch, usual, output);
        assertThat(Measure.peak(awake)).isGreaterThan(1e-3);
        double end = (double) NOTE_FRAMES / RATE;
        double error = Measure.difference(
                Measure.slice(slept, RATE, fromSeconds, end), Measure.slice(awake, RATE, fromSeconds, end));
        return Measure.decibels(error / Measure.peak(awake));
    }

    @ParameterizedTest
    @ValueSource(strings = {"sine", "triangle", "saw", "pulse"})
    void oscillatorHasTheVerySamples(String wave) {
        assertThat(errorDb(oscillator(wave), "it.out")).isLessThan(-140);
    }

    @ParameterizedTest
    @CsvSource({"classic.noise, -140", "classic.operator, -140", "classic.lfo, -120", "classic.supersaw, -70"})
    void sourceIsWhereItWouldHaveBeen(String type, double maxDb) {
        assertThat(errorDb(VOICE.add("it", type), "it.out")).isLessThan(maxDb);
    }

    @ParameterizedTest
    @ValueSource(strings = {"random", "drift"})
    void randomLfoHasTheValuesThatItWouldHaveHad(String wave) {
        Patch patch = VOICE.add("it", "classic.lfo").configure("it.wave", wave).set("it.freq", 17);
        assertThat(errorDb(patch, "it.out")).isLessThan(-120);
    }

    @Test
    void supersawSeesEveryResetThoughItsGateClosesUnheard() {
        Patch patch = VOICE.add("it", "classic.supersaw")
                .set("env.decay", 0.002)
                .set("env.sustain", 0)
                .connect("keys.gate", "it.reset");
        // The engine fades a voice that is reset while it runs, which takes 4 ms.
        assertThat(errorDb(patch, "it.out", 0.004)).isLessThan(-60);
    }

    @Test
    void operatorsWithTheirOwnEnvelopesHaveTheVerySamples() {
        Patch patch = VOICE.add("lower", "classic.operator").add("upper", "classic.operator");
        for (String id : new String[] {"lower", "upper"}) {
            patch = patch.set(id + ".release", 0.01)
                    .connect("keys.gate", id + ".gate")
                    .connect("keys.pitch", id + ".pitch");
        }
        patch = patch.set("upper.ratio", 3.5)
                .set("upper.feedback", 0.8)
                .connect("upper.out", "lower.pm")
                .connect("lower.out", "out.left");
        float[] awake = secondNote(patch, Timing.offline(RATE), "lower.out");
        assertThat(Measure.peak(awake)).isGreaterThan(0.1);
        assertThat(secondNote(patch, Timing.offline(RATE))).isEqualTo(awake);
    }

    /** What is left is the filter's settling, under the first milliseconds of the attack. */
    @ParameterizedTest
    @CsvSource({
        "classic.filter, low, 2000, 0.2",
        "classic.filter, low, 300, 0",
        "classic.filter, band, 1000, 0.5",
        "classic.filter, high, 2000, 0",
        "classic.ladder, out, 1000, 0.3"
    })
    void filterHasNoStaleState(String type, String output, double cutoff, double resonance) {
        Patch patch = filtered(oscillator("saw"), type, cutoff, resonance);
        assertThat(errorDb(patch, "filter." + output)).isLessThan(-12);
        assertThat(errorDb(patch, "filter." + output, 0.01)).isLessThan(-50);
    }

    /** The state that a low note left would pass for a click far above the little that gets through. */
    @Test
    void highPassFarAboveTheNoteDoesNotClick() {
        assertThat(errorDb(filtered(oscillator("sine"), "classic.filter", 2000, 0), "filter.high"))
                .isLessThan(-20);
    }

    @Test
    void highPassThatBlocksDcDoesNotThump() {
        Patch narrow = oscillator("pulse").set("it.width", 0.1);
        assertThat(errorDb(filtered(narrow, "classic.filter", 20, 0), "filter.high"))
                .isLessThan(-26);
    }

    @ParameterizedTest
    @CsvSource({"classic.filter, band, 1", "classic.ladder, out, 0.9"})
    void filterThatRingsForLongStaysAwake(String type, String output, double resonance) {
        assertThat(errorDb(filtered(oscillator("saw"), type, 440, resonance), "filter." + output))
                .isLessThan(-140);
    }

    @Test
    void ladderThatSingsWakesAtItsFullLevel() {
        Patch patch = VOICE.add("it", "classic.ladder")
                .set("it.cutoff", 220)
                .set("it.resonance", 0.96)
                .connect("it.out", "amp.in");
        double awake = Measure.rms(secondNote(patch, Timing.offline(RATE), "it.out"));
        assertThat(Measure.decibels(Measure.rms(secondNote(patch, Timing.offline(RATE))) / awake))
                .isBetween(-0.2, 0.2);
    }

    @ParameterizedTest
    @ValueSource(strings = {"classic.saturator", "classic.wavefolder"})
    void shaperHasNoStaleState(String type) {
        assertThat(errorDb(oscillator("sine").add("shaper", type).connect("it.out", "shaper.in"), "shaper.out"))
                .isLessThan(-26);
    }
}
