package isochron.engine.render;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.within;

import isochron.api.ModuleSpec;
import isochron.api.ModuleType;
import isochron.api.Output;
import isochron.api.Processor;
import isochron.api.Settings;
import isochron.api.Setup;
import isochron.engine.catalog.Catalog;
import isochron.engine.circuit.Circuit;
import isochron.engine.midi.Midi;
import isochron.engine.midi.MidiFile;
import isochron.engine.midi.Score;
import isochron.engine.patch.Patch;
import isochron.engine.wav.SampleFormat;
import isochron.engine.wav.WavReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Semaphore;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RenderTest {
    private static final int RATE = 8000;
    private static final Score ONE_SECOND = Score.builder().note(0, 1, 60, 100).build();
    private static final Patch KEYS = Patch.EMPTY.add("keys", "core.midi-in").configure("keys.voices", 2);

    @TempDir
    Path folder;

    @Test
    void theNoteIsHeldForMostOfTheRenderInAChannelForEachVoice() {
        float[][] taps = Render.of(KEYS)
                .rate(RATE)
                .seconds(1)
                .note(72)
                .tap("keys.gate", "keys.pitch")
                .toArrays();

        assertThat(taps).hasDimensions(4, RATE);
        assertThat(new float[] {taps[0][0], taps[0][6399], taps[0][6400]}).containsExactly(1, 1, 0);
        assertThat(taps[1]).containsOnly(0);
        assertThat(taps[2][100]).isEqualTo(1);
    }

    @Test
    void aTailEndsAQuarterOfASecondAfterFallingBy80Decibels() throws IOException {
        Render render = render(t -> Math.exp(-t)).midi(ONE_SECOND);

        Rendered result = render.toFile(wav(), SampleFormat.F32);

        assertThat(result.seconds()).isCloseTo(Math.log(1e4) + 0.25, within(0.001));
        assertThat(result.cutOff()).isFalse();
        try (WavReader reader = WavReader.open(wav(), RATE, 1)) {
            float[][] samples = new float[1][(int) reader.frames()];
            reader.read(samples, samples[0].length);
            assertThat(samples).isEqualTo(render.block(500).toArrays());
        }
    }

    @Test
    void anEchoAfterThreeSecondsOfSilenceIsWaitedFor() {
        float[][] samples =
                render(t -> t > 4 && t < 4.5 ? 1 : 0).midi(ONE_SECOND).toArrays();

        assertThat(samples[0].length).isCloseTo((int) (4.75 * RATE), within(1));
    }

    @Test
    void aDroneIsCutOffTenSecondsAfterTheSong() throws IOException {
        Rendered result = render(t -> 0.5).midi(ONE_SECOND).toFile(wav(), SampleFormat.S16);

        assertThat(result.seconds()).isEqualTo(11);
        assertThat(result.cutOff()).isTrue();
    }

    @Test
    void aFloodOfMessagesLosesNone() {
        Score.Builder flood = Score.builder();
        for (int i = 0; i < 40_000; i++) {
            flood.message(i * 1e-6, Midi.CONTROL_CHANGE, Midi.MOD_WHEEL, i % 128);
        }
        Score score = flood.note(0.05, 1, 60, 100).build();

        float[] gate = Render.of(KEYS)
                .rate(RATE)
                .seconds(0.1)
                .midi(score)
                .tap("keys.gate")
                .toArrays()[0];

        assertThat(new float[] {gate[399], gate[400]}).containsExactly(0, 1);
    }

    @Test
    void drumsAreLeftOutUnlessThePatchAsksForTheirChannel() {
        MidiFile song = new MidiFile(Score.builder().message(0, 0x99, 36, 100).build(), List.of());

        MidiFile without = Drums.leftOut(song, Circuit.of(KEYS, Catalog.builtIn()));

        assertThat(without.score().size()).isZero();
        assertThat(without.warnings()).singleElement().asString().contains("channel 10");
        for (Patch asking : List.of(KEYS.configure("keys.channel", 10), KEYS.configure("keys.mpe", true))) {
            assertThat(Drums.leftOut(song, Circuit.of(asking, Catalog.builtIn())))
                    .isEqualTo(song);
        }
    }

    @Test
    void aCancelledRenderLeavesTheEarlierFile() throws IOException {
        Files.writeString(wav(), "earlier");
        List<Double> progress = new ArrayList<>();
        Semaphore stall = new Semaphore(0);
        Render render = render(t -> t < 5 ? 0 : stalled(stall))
                .seconds(10)
                .progress(progress::add)
                .cancelWhen(() -> progress.stream().anyMatch(fraction -> fraction > 0.4));

        assertThatExceptionOfType(CancellationException.class).isThrownBy(() -> render.toFile(wav(), SampleFormat.S16));
        stall.release(Integer.MAX_VALUE);

        assertThat(progress).isSorted().allMatch(fraction -> fraction <= 0.5);
        assertThat(wav()).hasContent("earlier");
        assertThat(folder.toFile().list()).hasSize(1);
    }

    @Test
    @Tag("long")
    void aModuleThatHangsIsNamed() {
        Semaphore stall = new Semaphore(0);

        assertThatIOException()
                .isThrownBy(() -> render(t -> stalled(stall)).toFile(wav(), SampleFormat.S16, Duration.ZERO))
                .withMessageContaining("\"source\" hangs");
        stall.release(Integer.MAX_VALUE);

        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void aModuleThatFailsIsNamedAndTheRenderGoesOn() throws IOException {
        Rendered result = render(t -> t < 0.5 ? 0 : Double.NaN).seconds(1).toFile(wav(), SampleFormat.F32);

        assertThat(result.frames()).isEqualTo(RATE);
        assertThat(result.warnings()).singleElement().asString().contains("\"source\"");
    }

    private Path wav() {
        return folder.resolve("out.wav");
    }

    private static double stalled(Semaphore stall) {
        stall.acquireUninterruptibly();
        return 0;
    }

    /** Taps a module whose output is a function of the time in seconds. */
    private static Render render(DoubleUnaryOperator signal) {
        ModuleType source = new ModuleType() {
            @Override
            public ModuleSpec spec(Settings settings) {
                return ModuleSpec.named("test.source", "Source").with(Output.OUT);
            }

            @Override
            public Processor create(Setup setup) {
                long[] frame = {0};
                return block -> {
                    float[] out = block.write(Output.OUT)[0];
                    for (int i = 0; i < block.frames(); i++) {
                        out[i] = (float) signal.applyAsDouble((double) frame[0]++ / RATE);
                    }
                };
            }
        };
        return Render.of(Patch.EMPTY.add("source", "test.source"))
                .catalog(Catalog.EMPTY.with(source))
                .rate(RATE)
                .tap("source.out");
    }
}
