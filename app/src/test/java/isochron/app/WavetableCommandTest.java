package isochron.app;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import isochron.engine.file.PatchFile;
import isochron.engine.patch.Patch;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WavetableCommandTest {
    private static final int SAMPLES = 2048;
    private static final Patch PULSE =
            Patch.EMPTY.add("osc", "classic.oscillator").configure("osc.wave", "pulse");

    @TempDir
    Path folder;

    @Test
    void theFileIsMonoFloatsWithSerumsMarkBeforeTheData() throws IOException {
        assertThat(sweep(PULSE, "osc.width", 2).succeeded().out())
                .contains("2 frames of osc.out, with osc.width from 0.01 to 0.99");
        Map<String, ByteBuffer> chunks = chunks();
        assertThat(chunks.keySet()).containsSubsequence("fmt ", "clm ", "data");
        ByteBuffer format = chunks.get("fmt ");
        assertThat(new int[] {format.getShort(0), format.getShort(2), format.getShort(14)})
                .containsExactly(3, 1, 32);
        assertThat(US_ASCII.decode(chunks.get("clm ")).toString()).startsWith("<!>2048 10000000 ");
        assertThat(chunks.get("data").remaining()).isEqualTo(2 * SAMPLES * Float.BYTES);
    }

    /** Harmonic n of a pulse of width w is sin(n pi w) / n, in cosine phase about the pulse's middle. */
    @ParameterizedTest
    @CsvSource({"261.6256", "2", "880"})
    void pulsesShareTheirMiddleAndHaveEveryHarmonicAtAnyPitch(double hz) throws IOException {
        assertThat(sweep(PULSE.set("osc.freq", hz), "osc.width=0.1..0.7", 3)
                        .succeeded()
                        .err())
                .isEmpty();
        float[][] frames = frames();
        double gain = sine(frames[0], 1) / Math.sin(0.1 * Math.PI);
        for (int frame = 0; frame < 3; frame++) {
            double width = 0.1 + 0.3 * frame;
            for (int n : new int[] {1, 2, 3, 4, 7, 51, 333, 1021}) {
                double amplitude = gain * Math.sin(n * Math.PI * width) / n;
                assertThat(sine(frames[frame], n))
                        .as("harmonic %d at width %s", n, width)
                        .isCloseTo(amplitude * Math.sin(n * Math.PI / 2), within(gain * 0.02 / n));
                assertThat(cosine(frames[frame], n))
                        .isCloseTo(amplitude * Math.cos(n * Math.PI / 2), within(gain * 0.02 / n));
            }
            assertThat(cosine(frames[frame], 0)).as("DC").isCloseTo(0, within(1e-6));
            assertThat(cosine(frames[frame], SAMPLES / 2)).as("Nyquist").isCloseTo(0, within(1e-6));
        }
        assertThat(Stream.of(frames)
                        .flatMapToDouble(frame -> IntStream.range(0, SAMPLES).mapToDouble(i -> Math.abs(frame[i])))
                        .max())
                .hasValue(1);
    }

    /** The harmonics are those of the exact cycles, from an independent solver. */
    @ParameterizedTest
    @CsvSource({"true", "false"})
    void vanDerPolHasItsExactHarmonicsWhetherTunedOrNotAndWithoutItsEnvelope(boolean isTuned) throws IOException {
        Outcome.of(
                        "wavetable",
                        "welcome",
                        "--tap",
                        "osc.out",
                        "--sweep",
                        "osc.mu=1..5",
                        "--frames",
                        2,
                        "--set",
                        "osc.tuned=" + isTuned,
                        "-o",
                        wav())
                .succeeded();
        double[][] exact = {{1.00313, 0, 0.11831, 0, 0.02389, 0, 0.00544}, {1.04183, 0, 0.28894, 0, 0.15156, 0, 0.09484}
        };
        float[][] frames = frames();
        for (int frame = 0; frame < 2; frame++) {
            for (int n = 2; n <= 7; n++) {
                assertThat(amplitude(frames[frame], n) / amplitude(frames[frame], 1))
                        .isCloseTo(exact[frame][n - 1] / exact[frame][0], within(2e-4));
            }
            assertThat(Math.atan2(cosine(frames[frame], 1), sine(frames[frame], 1)))
                    .isCloseTo(0, within(0.02));
        }
    }

    /** sin(4t + I sin t) has J(k, I) at harmonic 4 + k. At an index of 0 it is a sine, which must stay harmonic 4. */
    @Test
    void aModulatorsKnobGivesBesselSidebandsRoundACarrierThatKeepsItsPlace() throws IOException {
        Patch fm = Patch.EMPTY
                .add("osc", "classic.operator")
                .add("mod", "classic.operator")
                .set("osc.ratio", 4)
                .set("osc.sustain", 1)
                .set("mod.sustain", 1)
                .connect("mod.out", "osc.pm", 1 / (2 * Math.PI));
        sweep(fm, "mod.level", 2).succeeded();
        float[][] frames = frames();
        assertThat(sine(frames[0], 4)).isCloseTo(1, within(1e-3));
        assertThat(sine(frames[1], 4)).isCloseTo(0.765198, within(1e-3));
        assertThat(amplitude(frames[1], 5)).isCloseTo(0.440051, within(1e-3));
        assertThat(amplitude(frames[1], 6)).isCloseTo(0.114903, within(1e-3));
    }

    /** The normal form of a Hopf bifurcation rests below mu = 0, and above it runs round a circle. */
    @Test
    void aTypedEquationThatRestsOverPartOfTheSweepSaysWhere() throws IOException {
        Patch hopf = Patch.EMPTY.add("osc", "nonlinear.equation").configure("osc.system", """
                param mu = 0.5 in -1..1
                x' = mu*x - y - x*(x^2 + y^2)
                y' = x + mu*y - y*(x^2 + y^2)
                """);
        assertThat(sweep(hopf, "osc.mu", 4).succeeded().err())
                .contains("osc.out is silent where osc.mu is -1 to -0.3333 (2 of 4 frames)");
        float[][] frames = frames();
        assertThat(frames[1]).containsOnly(0);
        assertThat(sine(frames[3], 1)).isCloseTo(1, within(1e-3));
    }

    @Test
    void anIrrationalRatioIsNotPeriodicAndAHalfRepeatsAfterTwoCycles() throws IOException {
        Patch two =
                PULSE.add("other", "classic.operator").set("other.sustain", 1).connect("other.out", "osc.pm", 0.2);
        assertThat(sweep(two, "other.ratio=0.5..1.618034", 2).succeeded().err())
                .contains("repeats only after several cycles where other.ratio is 0.5 (1 of 2 frames)")
                .contains("is not periodic where other.ratio is 1.618 (1 of 2 frames)");
    }

    @Test
    void noiseAndSilenceMakeNoFile() throws IOException {
        sweep(Patch.EMPTY.add("osc", "classic.noise"), "osc.level", 2).failed(1, "periodic nowhere");
        Outcome.of("wavetable", "welcome", "--tap", "amp.out", "--sweep", "osc.mu", "--frames", 2, "-o", wav())
                .failed(1, "amp.out is silent over the whole sweep");
        assertThat(wav()).doesNotExist();
    }

    @ParameterizedTest
    @CsvSource({
        "osc.out,  osc.nu,       x.wav,  1, Did you mean \"mu\"",
        "osk.out,  osc.mu,       x.wav,  1, Did you mean \"osc\"",
        "osc.mu,   osc.mu,       x.wav,  1, osc has no output",
        "osc.out,  hall.mix,     x.wav,  1, does not shape the wave",
        "osc.out,  env.decay,    x.wav,  1, does not shape the wave",
        "osc.out,  osc.mu=3..1,  x.wav,  1, must rise",
        "osc.out,  osc.mu=a..1,  x.wav,  2, a",
        "osc.out,  mu,           x.wav,  2, --sweep is written like",
        "out,      osc.mu,       x.wav,  2, --tap is written like",
        "osc.out,  osc.mu,       x.flac, 1, end the name with .wav",
    })
    void badArgumentsAreNamed(String tap, String knob, String name, int status, String said) {
        Outcome.of("wavetable", "welcome", "--tap", tap, "--sweep", knob, "-o", folder.resolve(name))
                .failed(status, said);
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void aFileOfAnotherKindIsKept() throws IOException {
        PatchFile.write(PULSE, folder.resolve("kept.isochron"));
        Files.move(folder.resolve("kept.isochron"), wav());
        sweep(PULSE, "osc.width", 2).failed(1, "will not be replaced");
    }

    private Outcome sweep(Patch patch, String knob, int frames) throws IOException {
        Path file = folder.resolve("patch.isochron");
        PatchFile.write(patch, file);
        return Outcome.of("wavetable", file, "--tap", "osc.out", "--sweep", knob, "--frames", frames, "-o", wav());
    }

    private Path wav() {
        return folder.resolve("table.wav");
    }

    /** Walks the chunks as Vital does, with no pad byte, and to the very end. */
    private Map<String, ByteBuffer> chunks() throws IOException {
        ByteBuffer file = ByteBuffer.wrap(Files.readAllBytes(wav())).order(ByteOrder.LITTLE_ENDIAN);
        assertThat(file.getInt(4)).isEqualTo(file.limit() - 8);
        Map<String, ByteBuffer> chunks = new LinkedHashMap<>();
        for (int at = 12; at != file.limit(); at += 8 + file.getInt(at + 4)) {
            assertThat(file.getInt(at + 4)).isEven();
            chunks.put(
                    US_ASCII.decode(file.slice(at, 4)).toString(),
                    file.slice(at + 8, file.getInt(at + 4)).order(ByteOrder.LITTLE_ENDIAN));
        }
        return chunks;
    }

    private float[][] frames() throws IOException {
        var samples = chunks().get("data").asFloatBuffer();
        float[][] frames = new float[samples.remaining() / SAMPLES][SAMPLES];
        Stream.of(frames).forEach(samples::get);
        return frames;
    }

    private static double amplitude(float[] frame, int harmonic) {
        return Math.hypot(sine(frame, harmonic), cosine(frame, harmonic));
    }

    private static double sine(float[] frame, int harmonic) {
        return part(frame, harmonic, 0);
    }

    private static double cosine(float[] frame, int harmonic) {
        return part(frame, harmonic, Math.PI / 2);
    }

    private static double part(float[] frame, int harmonic, double phase) {
        return IntStream.range(0, SAMPLES)
                .mapToDouble(i -> frame[i] * Math.sin(2 * Math.PI * harmonic * i / SAMPLES + phase) * 2 / SAMPLES)
                .sum();
    }
}
