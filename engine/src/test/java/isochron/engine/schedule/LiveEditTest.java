package isochron.engine.schedule;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import isochron.api.PolyBlock;
import isochron.api.Processor;
import isochron.engine.patch.Patch;
import isochron.engine.patch.PatchModule;
import isochron.testing.Measure;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LiveEditTest {
    private static final double HZ = 200;
    private static final double AMPLITUDE = 0.25;

    /** The steepest step of the tone. */
    private static final double SLOPE = AMPLITUDE * 2 * Math.PI * HZ / SynthFixture.RATE;

    /** Whole periods, so that each edit comes at the tone's peak, where a cut would click most. */
    private static final int FRAMES = 24_000;

    private static final Patch TONE = Patch.EMPTY
            .add("osc", "test.sine")
            .set("osc.freq", HZ)
            .add("amp", "test.gain")
            .add("out", "core.output")
            .connect("osc.out", "amp.in")
            .connect("amp.out", "out.left", AMPLITUDE);

    /** The sound from just before an edit until long after it. */
    private static float[] across(Patch before, Consumer<SynthFixture> edit) {
        try (SynthFixture fixture = new SynthFixture(before)) {
            float[] first = fixture.play(FRAMES);
            edit.accept(fixture);
            float[] both = Arrays.copyOfRange(first, FRAMES - 100, 2 * FRAMES);
            System.arraycopy(fixture.play(FRAMES), 0, both, 100, FRAMES);
            return both;
        }
    }

    private static void assertSmoothAndEndingAt(float[] sound, double amplitude) {
        // A click bends the wave by its height, which here would be 40 slopes or more.
        assertThat(Measure.sharpestBend(sound)).isLessThan(SLOPE / 2);
        assertThat(Measure.peak(Arrays.copyOfRange(sound, FRAMES - 1000, FRAMES)))
                .isCloseTo(amplitude, within(0.002));
    }

    @Test
    void anUnrelatedEditLeavesEverySampleAsItWas() {
        Patch more = TONE.add("extra", "test.gain").connect("osc.out", "extra.in");
        assertThat(across(TONE, fixture -> fixture.load(more))).isEqualTo(across(TONE, fixture -> {}));
    }

    @Test
    void aNewCableFadesIn() {
        Patch more =
                TONE.add("second", "test.sine").set("second.freq", HZ).connect("second.out", "out.left", AMPLITUDE);
        assertSmoothAndEndingAt(across(TONE, fixture -> fixture.load(more)), 2 * AMPLITUDE);
    }

    @Test
    void aDeletedModuleFadesOut() {
        assertSmoothAndEndingAt(across(TONE, fixture -> fixture.load(TONE.remove("osc"))), 0);
        assertSmoothAndEndingAt(across(TONE, fixture -> fixture.load(TONE.remove("out"))), 0);
    }

    @Test
    void aKnobGlides() {
        assertSmoothAndEndingAt(across(TONE, fixture -> fixture.load(TONE.set("amp.level", -2))), 2 * AMPLITUDE);
    }

    @Test
    void aChangedSettingDoesNotJump() {
        assertSmoothAndEndingAt(across(TONE, fixture -> fixture.load(TONE.configure("osc.inverted", true))), AMPLITUDE);
    }

    @Test
    void bypassPassesTheInputOnWithoutAJump() {
        Patch loud = TONE.set("amp.level", 2);
        assertSmoothAndEndingAt(
                across(loud, fixture -> fixture.load(loud.update("amp", amp -> amp.withBypassed(true)))), AMPLITUDE);
    }

    @Test
    void closingALoopDoesNotClick() {
        assertSmoothAndEndingAt(
                across(TONE, fixture -> fixture.load(TONE.connect("amp.out", "osc.in", 0.01))), AMPLITUDE);
    }

    @Test
    void aKnobTurnedWhileNothingHeardItsModuleDoesNotGlideLater() {
        Patch closed = TONE.set("amp.level", 0);
        float[] sound = across(TONE.remove("out"), fixture -> {
            fixture.load(closed.remove("out"));
            fixture.load(closed);
        });
        assertThat(Measure.peak(sound)).isZero();
    }

    @Test
    void voicesThatStayKeepTheirPhase() {
        try (SynthFixture fixture = new SynthFixture(TONE)) {
            fixture.play(60);
            fixture.load(TONE.configure("osc.voices", 3));
            assertThat(fixture.listen("osc.out", 1)[0][0]).isCloseTo(0f, within(1e-6f));
        }
    }

    @Test
    void anotherPatchFadesInAfterTheOldHasFadedOut() {
        float[] sound = across(TONE, fixture -> fixture.synth.open(fixture.circuit(TONE.set("amp.level", -2))));
        assertSmoothAndEndingAt(sound, 2 * AMPLITUDE);
    }

    @Test
    void editsMadeWhileTheAudioThreadIsAwayAllArrive() {
        float[] sound = across(TONE, fixture -> {
            fixture.load(TONE.configure("osc.inverted", true));
            fixture.load(TONE.set("amp.level", 0.5));
        });
        assertSmoothAndEndingAt(sound, AMPLITUDE / 2);
    }

    @Test
    void aProcessorIsClosedOnceAndOnlyAfterItsLastBlock() {
        AtomicInteger closings = new AtomicInteger();
        Processor resource = new Processor() {
            @Override
            public void process(PolyBlock block) {
                SynthFixture.fill(block.voice(0), closings.get() == 0 ? 0 : Float.NaN);
            }

            @Override
            public void close() {
                closings.incrementAndGet();
            }
        };
        Patch patch = TONE.add("held", "test.resource").connect("held.out", "out.right");
        try (SynthFixture fixture = new SynthFixture(patch, SynthFixture.type("test.resource", setup -> resource))) {
            fixture.play(64);
            fixture.load(TONE);
            fixture.synth.maintain();
            assertThat(closings).hasValue(0);
            fixture.play(1000);
            fixture.synth.maintain();
            assertThat(closings).hasValue(1);
        }
        assertThat(closings).hasValue(1);
    }

    @Test
    void aPatchTooLargeForMemoryIsRefusedAndTheOldOnePlaysOn() {
        Patch huge = Patch.EMPTY.withModules(IntStream.range(0, 5000)
                .mapToObj(i -> PatchModule.of("m" + i, "test.ramp").withSetting("voices", 64))
                .toList());
        try (SynthFixture fixture =
                new SynthFixture(TONE, Timing.offline(SynthFixture.RATE).withBlockFrames(1 << 16))) {
            assertThatThrownBy(() -> fixture.load(huge)).isInstanceOf(PatchTooLargeException.class);
            assertThat(Measure.peak(fixture.play(1000))).isGreaterThan(0.2);
        }
    }
}
