package isochron.engine.schedule;

import static org.assertj.core.api.Assertions.assertThat;

import isochron.api.Block;
import isochron.api.ModuleType;
import isochron.api.Output;
import isochron.api.Processor;
import isochron.api.VoiceProcessor;
import isochron.engine.patch.Patch;
import isochron.testing.Measure;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;

class ModuleFaultTest {
    private static final Patch BESIDE_A_TONE = Patch.EMPTY
            .add("osc", "test.sine")
            .add("bad", "test.bad")
            .add("out", "core.output")
            .connect("osc.out", "out.left", 0.5)
            .connect("bad.out", "out.left", 0.25);

    /** A running sum that turns to NaN once, and stays so until it is reset, if it knows how. */
    private static ModuleType poisoned(AtomicBoolean poison, boolean resets) {
        return SynthFixture.type(
                "test.bad",
                setup -> Processor.perVoice(() -> new VoiceProcessor() {
                    private float state;

                    @Override
                    public void process(Block block) {
                        for (int i = 0; i < block.frames(); i++) {
                            state = 0.5f * state + (poison.getAndSet(false) ? Float.NaN : 1);
                            block.write(Output.OUT)[i] = state + 0.25f * block.read(SynthFixture.IN)[i];
                        }
                    }

                    @Override
                    public void reset() {
                        state = resets ? 0 : state;
                    }
                }));
    }

    @Test
    void aModuleThatThrowsIsNamedAndTheRestPlaysOn() {
        ModuleType throwing = SynthFixture.type("test.bad", setup -> block -> {
            throw new IllegalStateException("out of tape");
        });
        try (SynthFixture fixture = new SynthFixture(BESIDE_A_TONE, throwing);
                SynthFixture without = new SynthFixture(BESIDE_A_TONE.remove("bad"))) {
            assertThat(fixture.play(2000)).isEqualTo(without.play(2000));
            assertThat(fixture.synth.faults()).containsOnlyKeys("bad");
            assertThat(fixture.synth.faults().get("bad")).contains("test.bad", "out of tape");
            assertThat(fixture.synth.status("bad").isProblem()).isTrue();
        }
    }

    @Test
    void aModuleThatCannotBeCreatedIsNamedAndTheRestPlaysOn() {
        ModuleType stillborn = SynthFixture.type("test.bad", setup -> {
            throw new NoClassDefFoundError("acme/Missing");
        });
        try (SynthFixture fixture = new SynthFixture(BESIDE_A_TONE, stillborn)) {
            assertThat(Measure.peak(fixture.play(2000))).isGreaterThan(0.45);
            assertThat(fixture.synth.faults().get("bad")).contains("acme/Missing");
        }
    }

    @Test
    void aValueThatIsNotFiniteLeavesALoopWithinABlock() {
        AtomicBoolean poison = new AtomicBoolean();
        try (SynthFixture fixture =
                new SynthFixture(BESIDE_A_TONE.connect("bad.out", "bad.in"), poisoned(poison, true))) {
            fixture.play(640);
            poison.set(true);
            float[] sound = fixture.listen("bad.out", 128)[0];
            assertThat(Measure.peak(sound)).isFinite();
            assertThat(sound[64]).isGreaterThan(1);
            assertThat(fixture.synth.faults().get("bad")).contains("not finite");
        }
    }

    @Test
    void aModuleThatAResetDoesNotCureGetsANewProcessor() {
        try (SynthFixture fixture = new SynthFixture(BESIDE_A_TONE, poisoned(new AtomicBoolean(true), false))) {
            assertThat(Measure.peak(fixture.play(640))).isLessThan(1);
            assertThat(fixture.listen("bad.out", 1000)[0][999]).isEqualTo(2);
        }
    }

    @Test
    void aLoopThatOverflowsNeverReachesTheSpeakers() {
        Patch runaway = BESIDE_A_TONE
                .update("bad", module -> module.withType("test.gain"))
                .set("bad.in", 1)
                .connect("bad.out", "bad.in", 1e6);
        try (SynthFixture fixture = new SynthFixture(runaway)) {
            assertThat(Measure.peak(fixture.play(4800))).isLessThan(1);
        }
    }
}
