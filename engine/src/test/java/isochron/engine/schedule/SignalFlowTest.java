package isochron.engine.schedule;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import isochron.api.Output;
import isochron.api.Processor;
import isochron.engine.circuit.Circuit;
import isochron.engine.patch.Cable;
import isochron.engine.patch.MidiBinding;
import isochron.engine.patch.Patch;
import isochron.engine.patch.PatchModule;
import isochron.engine.patch.PortRef;
import isochron.engine.patch.Subpatch;
import isochron.testing.Measure;
import isochron.testing.Spectrum;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class SignalFlowTest {
    private static final Patch LOOP = Patch.EMPTY
            .add("click", "test.impulse")
            .add("z", "test.gain")
            .add("y", "test.gain")
            .add("x", "test.gain")
            .connect("click.out", "z.in")
            .connect("z.out", "y.in")
            .connect("y.out", "x.in")
            .connect("x.out", "z.in", 0.5);

    private static float[][] listen(Patch patch, String output, int frames) {
        try (SynthFixture fixture = new SynthFixture(patch)) {
            return fixture.listen(output, frames);
        }
    }

    @Test
    void forwardCablesHaveNoDelay() {
        assertThat(listen(LOOP.disconnect(LOOP.cables().get(3)), "x.out", 3)[0]).containsExactly(1, 0, 0);
    }

    @Test
    void aLoopOfThreeModulesCostsOneSampleOnItsReturnCable() {
        float[] echoes = listen(LOOP, "x.out", 70)[0];
        for (int i = 0; i < 66; i++) {
            assertThat(echoes[i]).isEqualTo((float) Math.pow(0.5, i));
        }
        Circuit circuit = Circuit.of(LOOP, SynthFixture.CATALOG);
        assertThat(LOOP.cables())
                .filteredOn(cable -> circuit.isDelayed(cable.from(), cable.to()))
                .containsExactly(LOOP.cables().get(3));
    }

    @Test
    void aDecayingLoopEndsAtZeroAndNotInDenormals() {
        assertThat(listen(LOOP, "x.out", 140)[0][139]).isZero();
    }

    @Test
    void feedbackThroughASubpatchIsStillOneSample() {
        Patch inside = Patch.EMPTY.add("a", "test.gain").add("b", "test.gain").connect("a.out", "b.in");
        Subpatch group = new Subpatch(
                inside,
                List.of(
                        new Subpatch.Exposed("in", PortRef.parse("a.in")),
                        new Subpatch.Exposed("amount", PortRef.parse("b.level"))),
                List.of(new Subpatch.Exposed("out", PortRef.parse("b.out"))));
        Patch patch = Patch.EMPTY
                .add("click", "test.impulse")
                .add(PatchModule.of("group", Subpatch.TYPE).withSubpatch(group))
                .set("group.amount", 0.5)
                .connect("click.out", "group.in")
                .connect("group.out", "group.in");
        assertThat(listen(patch, "group.out", 3)[0]).containsExactly(0.5f, 0.25f, 0.125f);
    }

    @Test
    void anInputIsItsKnobPlusItsCablesHeldWithinItsLimits() {
        Patch patch = Patch.EMPTY
                .add("four", "test.ramp")
                .configure("four.voices", 4)
                .add("two", "test.ramp")
                .configure("two.voices", 2)
                .add("one", "test.ramp")
                .add("amp", "test.gain")
                .set("amp.in", 1)
                .set("amp.level", -1)
                .connect("four.out", "amp.level", 0.75)
                .connect("two.out", "amp.level", -0.5)
                .connect("one.out", "amp.level", 0.25);
        // Voice v: -1 + 0.75 (v + 1) + 0.25, less 0.5 (v + 1) in the first two, and at most 2.
        assertThat(listen(patch, "amp.out", 1)).isDeepEqualTo(new float[][] {{-0.5f}, {-0.25f}, {1.5f}, {2}});
    }

    @Property(seed = "2026", tries = 60)
    void oneSampleBeyondALimitIsHeldInWhicheverVoiceItComes(@ForAll long seed) {
        Random random = new Random(seed);
        float[][] signal = new float[1 + random.nextInt(random.nextBoolean() ? 6 : 64)][Timing.DEFAULT_BLOCK_FRAMES];
        for (float[] row : signal) {
            boolean moves = random.nextInt(4) > 0;
            for (int i = 0; i < row.length; i++) {
                row[i] = moves || i == 0 ? random.nextFloat() - 0.5f : row[0];
            }
        }
        float knob = random.nextBoolean() ? 0 : 0.5f;
        float beyond = Math.nextUp(2f) - knob;
        signal[random.nextInt(signal.length)][random.nextInt(signal[0].length)] = random.nextBoolean() ? beyond : -3;
        Processor source = block -> {
            for (int voice = 0; voice < signal.length; voice++) {
                System.arraycopy(signal[voice], 0, block.write(Output.OUT)[voice], 0, block.frames());
            }
        };
        Patch patch = Patch.EMPTY
                .add("source", "test.source")
                .configure("source.voices", signal.length)
                .add("amp", "test.gain")
                .set("amp.in", 1)
                .set("amp.level", knob)
                .connect("source.out", "amp.level");

        try (SynthFixture fixture = new SynthFixture(patch, SynthFixture.type("test.source", setup -> source))) {
            float[][] levels = fixture.listen("amp.out", signal[0].length);
            for (int voice = 0; voice < signal.length; voice++) {
                for (int i = 0; i < signal[voice].length; i++) {
                    assertThat(levels[voice][i]).isEqualTo(Math.max(-2, Math.min(2, knob + signal[voice][i])));
                }
            }
        }
    }

    @Test
    void twoOutputModulesAreHeardAsTheirSum() {
        Patch one = Patch.EMPTY.add("osc", "test.sine").add("a", "core.output");
        try (SynthFixture whole = new SynthFixture(one.connect("osc.out", "a.left", 0.5));
                SynthFixture halves = new SynthFixture(one.add("b", "core.output")
                        .connect("osc.out", "a.left", 0.25)
                        .connect("osc.out", "b.left", 0.25))) {
            assertThat(halves.play(1000)).isEqualTo(whole.play(1000));
        }
    }

    @Test
    void voicesSpreadRoundALoop() {
        Patch patch = LOOP.add("wide", "test.ramp").configure("wide.voices", 5).connect("wide.out", "x.level", 0.1);
        assertThat(Circuit.of(patch, SynthFixture.CATALOG).voices(PortRef.parse("z.out")))
                .isEqualTo(5);
    }

    @Property(seed = "2026", tries = 25)
    void samplesDependOnNeitherBlockSizeNorThreadsNorFileOrder(@ForAll long seed) {
        Random random = new Random(seed);
        Patch patch = Patch.EMPTY.add("out", "core.output");
        for (int i = 0; i < 8; i++) {
            patch = patch.add("m" + i, i % 4 == 3 ? "test.ramp" : "test.sine")
                    .configure("m" + i + ".voices", 1 + 7 * random.nextInt(3))
                    .connect("m" + i + ".out", "out.left", 0.01);
        }
        for (int i = 0; i < 10; i++) {
            String input = List.of(".in", ".level", ".freq").get(random.nextInt(3));
            patch = patch.connect(
                    "m" + random.nextInt(8) + ".out", "m" + random.nextInt(8) + input, random.nextBoolean() ? 1 : 0.3);
        }
        patch = patch.update("m0", m -> m.withMidi(Map.of("level", new MidiBinding(74, 0))));
        float[] expected = withAControllerMove(patch, Timing.offline(SynthFixture.RATE));

        var modules = new ArrayList<>(patch.modules());
        var cables = new ArrayList<>(patch.cables());
        Collections.shuffle(modules, random);
        Collections.shuffle(cables, random);
        Patch shuffled = patch.withModules(modules).withCables(cables);
        for (int block : new int[] {1, 37, 500}) {
            Timing timing =
                    Timing.offline(SynthFixture.RATE).withBlockFrames(block).withThreads(block == 500 ? 2 : 1);
            assertThat(withAControllerMove(shuffled, timing)).isEqualTo(expected);
        }
    }

    private static float[] withAControllerMove(Patch patch, Timing timing) {
        try (SynthFixture fixture = new SynthFixture(patch, timing)) {
            fixture.synth.midi(333, 0, 0xB0, 74, 10);
            return fixture.play(2500);
        }
    }

    @Test
    void aBoundControllerTurnsItsKnobFromItsOwnFrameOn() {
        Patch patch = Patch.EMPTY
                .add(PatchModule.of("amp", "test.gain").withMidi(Map.of("level", new MidiBinding(74, 2))))
                .set("amp.in", 1);
        try (SynthFixture fixture = new SynthFixture(patch)) {
            fixture.synth.midi(10, 0, 0xB0, 74, 0);
            fixture.synth.midi(100, 0, 0xB1, 74, 127);
            float[] level = fixture.listen("amp.out", 2000)[0];
            assertThat(level[99]).isEqualTo(1);
            assertThat(level[100]).isGreaterThan(1);
            assertThat(level[1999]).isEqualTo(2);
        }
    }

    @Test
    void aModuleThatNothingHearsDoesNotRun() {
        AtomicInteger blocks = new AtomicInteger();
        Processor counter = block -> blocks.incrementAndGet();
        try (SynthFixture fixture = new SynthFixture(
                Patch.EMPTY.add("idle", "test.count"), SynthFixture.type("test.count", setup -> counter))) {
            fixture.play(640);
            assertThat(blocks).hasValue(0);
            fixture.listen("idle.out", 640);
            assertThat(blocks).hasValue(10);
            fixture.play(640);
            assertThat(blocks).hasValue(10);
        }
    }

    @Test
    void aChainOfFiveThousandModulesRuns() {
        List<PatchModule> modules = new ArrayList<>(List.of(PatchModule.of("m0", "test.impulse")));
        List<Cable> cables = new ArrayList<>();
        for (int i = 1; i < 5000; i++) {
            modules.add(PatchModule.of("m" + i, "test.gain"));
            cables.add(Cable.of(new PortRef("m" + (i - 1), "out"), new PortRef("m" + i, "in"), 1));
        }
        assertThat(listen(Patch.EMPTY.withModules(modules).withCables(cables), "m4999.out", 2)[0])
                .containsExactly(1, 0);
    }

    @Test
    void theSpeakersGetNoDcAndNothingBeyondFullScale() {
        Patch patch = Patch.EMPTY
                .add("osc", "test.sine")
                .set("osc.freq", 443)
                .add("dc", "test.ramp")
                .add("out", "core.output")
                .connect("osc.out", "out.left", 4)
                .connect("dc.out", "out.left", 3);
        try (SynthFixture fixture = new SynthFixture(patch)) {
            float[] sound = fixture.play(3 * SynthFixture.RATE);
            assertThat(Measure.peak(sound)).isBetween(0.99, 1.0);
            assertThat(Measure.mean(Measure.slice(sound, SynthFixture.RATE, 2, 3)))
                    .isCloseTo(0, within(1e-3));
            Spectrum spectrum = Spectrum.settled(sound, SynthFixture.RATE);
            assertThat(spectrum.amplitude(3 * 443))
                    .as("a limiter, not a clipper")
                    .isLessThan(1e-3);
            assertThat(fixture.synth.limitedFrames()).isPositive();
        }
    }

    @Test
    void theAudioThreadAllocatesNothingEvenWhenItSwapsPlans() {
        Patch patch = LOOP.add("osc", "test.sine")
                .configure("osc.voices", 8)
                .add("keys", "core.midi-in")
                .add("out", "core.output")
                .connect("osc.out", "y.level", 0.1)
                .connect("x.out", "out.left");
        float[][] out = new float[2][2048];
        try (SynthFixture fixture =
                        new SynthFixture(patch, Timing.live(SynthFixture.RATE).withThreads(2));
                Tap tap = fixture.synth.tapOutput(PortRef.parse("x.out"), 4096)) {
            long least = Long.MAX_VALUE;
            for (int edit = 0; edit < 40 && least > 0; edit++) {
                fixture.load(patch.remove("click").configure("osc.inverted", true));
                fixture.load(patch.set("osc.freq", 100 + edit));
                least = Measure.allocatedBytesOnceWarm(1, () -> {
                    fixture.synth.midi(5, 0, 0x90, 60, 100);
                    fixture.synth.process(out[0], out[1], 2048);
                });
            }
            assertThat(least).isZero();
            assertThat(tap.position()).isPositive();
        }
    }
}
