package isochron.engine.schedule;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import isochron.api.Input;
import isochron.api.ModuleType;
import isochron.api.Output;
import isochron.api.Processor;
import isochron.engine.file.PatchFile;
import isochron.engine.io.BadInputException;
import isochron.engine.midi.Midi;
import isochron.engine.midi.Score;
import isochron.engine.patch.MidiBinding;
import isochron.engine.patch.Patch;
import isochron.engine.patch.PortRef;
import isochron.engine.render.Render;
import isochron.engine.wav.SampleFormat;
import isochron.testing.Measure;
import isochron.testing.Spectrum;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OversampleTest {
    /** A sine at the rate that it is told. */
    private static final ModuleType TONE = SynthFixture.type(
            "test.tone",
            setup -> Processor.perVoice(() -> {
                double[] phase = {0};
                return block -> {
                    for (int i = 0; i < block.frames(); i++) {
                        block.write(Output.OUT)[i] =
                                (float) (block.read(SynthFixture.LEVEL)[i] * Math.sin(2 * Math.PI * phase[0]));
                        phase[0] += block.read(Input.FREQ)[i] / setup.sampleRate();
                    }
                };
            }));

    private static final Patch TONE_PATCH =
            Patch.EMPTY.add("tone", "test.tone").add("out", "core.output").connect("tone.out", "out.left", 0.5);

    private static Render render(Patch patch) {
        return Render.of(patch).catalog(SynthFixture.CATALOG.with(TONE)).seconds(0.2);
    }

    private static float[] settled(float[] samples) {
        return Arrays.copyOfRange(samples, 200, samples.length);
    }

    @ParameterizedTest
    @CsvSource({"2,44100", "4,44100", "8,44100", "2,48000", "4,48000", "8,48000", "4,96000"})
    void whatCanBeHeardKeepsItsLevelAndPhaseAndNothingFoldsIntoIt(int factor, int rate) {
        for (double hz : new double[] {100, 5000, 20_000}) {
            Render tone = render(TONE_PATCH.set("tone.freq", hz).withOversample(factor))
                    .rate(rate)
                    .tap("tone.out");
            float[] sound = tone.toArrays()[0];
            for (int i = 200; i < sound.length; i += 7) {
                assertThat((double) sound[i]).isCloseTo(Math.sin(2 * Math.PI * hz * i / rate), within(1e-5));
            }
        }
        for (double hz = rate - 20_000; hz < Math.min(100_000, factor * rate / 2.0); hz += 1234) {
            Render tone = render(TONE_PATCH.set("tone.freq", hz).withOversample(factor))
                    .seconds(0.02)
                    .rate(rate)
                    .tap("tone.out");
            assertThat(Measure.decibels(Measure.peak(settled(tone.toArrays()[0]))))
                    .as("%s Hz", hz)
                    .isLessThan(-110);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 4, 8})
    void theSpeakersAndSoundComingInAreOnTime(int factor, @TempDir Path folder) throws IOException {
        Path wav = folder.resolve("in.wav");
        render(TONE_PATCH.set("tone.freq", 9000)).toFile(wav, SampleFormat.F32);
        Patch through =
                Patch.EMPTY.add("in", "core.audio-in").add("out", "core.output").connect("in.left", "out.left");

        float[] plain = render(through).input(wav).seconds(0.1).toArrays()[0];
        float[] oversampled =
                render(through.withOversample(factor)).input(wav).seconds(0.1).toArrays()[0];

        assertThat(Measure.peak(plain)).isGreaterThan(0.49);
        assertThat(oversampled).hasSameSizeAs(plain);
        assertThat(Measure.difference(settled(plain), settled(oversampled))).isLessThan(1e-4);
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 4, 8})
    void notesAndControllersKeepTheirFramesAndAGateDoesNotRing(int factor) {
        Patch patch = Patch.EMPTY
                .add("keys", "core.midi-in")
                .configure("keys.voices", 1)
                .add("gain", "test.gain")
                .set("gain.in", 1)
                .update("gain", gain -> gain.withMidi(Map.of("level", new MidiBinding(74, MidiBinding.ANY_CHANNEL))));
        Score song = Score.builder()
                .note(0.01, 0.05, 60, 100)
                .message(0.1, Midi.CONTROL_CHANGE, 74, 127)
                .build();

        float[][] taps = render(patch.withOversample(factor))
                .midi(song)
                .tap("keys.gate", "gain.out")
                .toArrays();

        assertThat(IntStream.range(0, 9600).filter(i -> taps[0][i] != 0))
                .containsExactlyElementsOf(IntStream.range(480, 2880).boxed().toList());
        assertThat(taps[1][4700]).isCloseTo(1, within(1e-5f));
        assertThat(taps[1][4800 + 480]).as("half way through the glide").isCloseTo(1.5f, within(1e-3f));
    }

    @Test
    void aFeedbackLoopIsOneFrameOfTheHigherRate() {
        // y[n] = 1 + 0.999 y[n - 1], of which a frame of the output holds four steps.
        Patch loop = Patch.EMPTY.add("sum", "test.gain").set("sum.in", 1).connect("sum.out", "sum.in", 0.999);

        float[] sound = render(loop.withOversample(4)).tap("sum.out").toArrays()[0];

        assertThat((double) sound[250]).isCloseTo((1 - Math.pow(0.999, 1001)) / 0.001, within(0.02));
    }

    @Test
    void theSamplesDoNotDependOnBlocksOrThreads() {
        Patch patch = TONE_PATCH.connect("tone.out", "tone.freq", 100).withOversample(4);
        float[][] usual = render(patch).toArrays();

        assertThat(render(patch).block(1).toArrays()).isDeepEqualTo(usual);
        assertThat(render(patch).block(333).threads(2).toArrays()).isDeepEqualTo(usual);
    }

    @Test
    void changingItWhilePlayingDoesNotClickAndTapsGoOn() {
        Patch patch = TONE_PATCH.set("tone.freq", 220);
        try (SynthFixture fixture = new SynthFixture(patch, TONE);
                Tap tap = fixture.synth.tapOutput(PortRef.parse("tone.out"), 9600)) {
            for (int factor : new int[] {8, 2, 1, 4}) {
                fixture.play(1000);
                fixture.load(patch.withOversample(factor));

                // The sine's own is 0.5 (2 pi 220 / 48000)^2 = 0.0004, and a fade of 10 ms bends it by 0.001.
                assertThat(Measure.sharpestBend(fixture.play(12_000))).isLessThan(0.002);
                float[] tapped = new float[9600];
                tap.read(0, tap.position(), tapped, tapped.length);
                assertThat(Spectrum.of(tapped, SynthFixture.RATE).centsFrom(220))
                        .isCloseTo(0, within(0.01));
            }
        }
    }

    @Test
    void itDoesNotAllocate() {
        try (SynthFixture fixture = new SynthFixture(TONE_PATCH.withOversample(4), Timing.live(48_000), TONE)) {
            float[] sound = new float[256];
            assertThat(Measure.allocatedBytesOnceWarm(50, () -> fixture.synth.process(sound, sound, sound, sound, 256)))
                    .isZero();
        }
    }

    @Test
    void itIsStoredOnlyWhereItIsNotOne() throws BadInputException {
        Patch patch = TONE_PATCH.withOversample(4);

        assertThat(PatchFile.parse(PatchFile.toText(patch), "a").patch()).isEqualTo(patch);
        assertThat(PatchFile.toText(TONE_PATCH)).doesNotContain("oversample");
    }

    @ParameterizedTest
    @ValueSource(strings = {"0", "3", "16", "-2", "2.5", "1e30", "true", "\"much\""})
    void anotherValueIsRefusedWithItsPlace(String value) {
        assertThatThrownBy(() -> PatchFile.parse(
                        "{\"format\": 1, \"modules\": [],\n\"oversample\": " + value + "}", "a.isochron"))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("a.isochron, line 2", "oversample");
    }
}
