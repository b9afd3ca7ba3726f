package isochron.engine.schedule;

import static isochron.engine.schedule.SynthFixture.IN;
import static isochron.engine.schedule.SynthFixture.LEVEL;
import static isochron.engine.schedule.SynthFixture.RATE;
import static isochron.engine.schedule.SynthFixture.VOICES;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import isochron.api.Block;
import isochron.api.Input;
import isochron.api.ModuleSpec;
import isochron.api.ModuleType;
import isochron.api.Output;
import isochron.api.Processor;
import isochron.api.Settings;
import isochron.api.Setup;
import isochron.api.Sleep;
import isochron.api.VoiceProcessor;
import isochron.api.dsp.Edge;
import isochron.engine.midi.Midi;
import isochron.engine.patch.Patch;
import isochron.engine.patch.PatchModule;
import isochron.engine.patch.PortRef;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SleepTest {
    private static final Input RESET = Input.gate("reset");
    private static final int POLYPHONY = 4;

    /** Two periods of the schedule, after which every unheard voice sleeps, and a little more. */
    private static final int FALLING_ASLEEP = 6000;

    /** Keys open an amplifier after an oscillator. */
    private static final Patch VOICE = Patch.EMPTY
            .add(PatchModule.of("keys", "core.midi-in").withSettings(Settings.NONE.with("voices", POLYPHONY)))
            .add(PatchModule.of("osc", "test.oscillator").withSettings(Settings.NONE.with(VOICES.name(), POLYPHONY)))
            .add("amp", "test.amplifier")
            .add("out", "core.output")
            .set("amp.level", 0)
            .set("out.volume", 0.1)
            .connect("keys.gate", "amp.level")
            .connect("osc.out", "amp.in")
            .connect("amp.out", "out.left");

    /** The frames that each voice of all oscillators has been processed for. */
    private final AtomicLongArray processed = new AtomicLongArray(POLYPHONY);

    private volatile int refusingVoice = -1;
    private volatile boolean failsToWake;

    @Test
    void onlyTheVoicesThatSoundRun() {
        try (SynthFixture synth = synth(VOICE)) {
            assertThat(work(synth)).containsExactly(0, 0, 0, 0);
            synth.synth.midi(0, 0, Midi.NOTE_ON, 60, 100);
            assertThat(work(synth)).containsExactly(1000, 0, 0, 0);
            synth.synth.midi(0, 0, Midi.NOTE_OFF, 60, 0);
            assertThat(work(synth)).containsExactly(0, 0, 0, 0);
        }
    }

    @Test
    void aVoiceWakesOnTheFrameOfItsNoteWithThePhaseThatItWouldHaveHad() {
        try (SynthFixture synth = synth(VOICE.set("osc.freq", 441))) {
            int note = FALLING_ASLEEP + 37;
            synth.synth.midi(note, 0, Midi.NOTE_ON, 60, 100);
            float[] sound = synth.listen("amp.out", note + 200)[0];
            assertThat(sound[note - 1]).isZero();
            for (int i = note; i < sound.length; i++) {
                assertThat((double) sound[i]).isCloseTo(Math.cos(2 * Math.PI * 441 * i / RATE), within(1e-6));
            }
            assertThat(processed.get(0)).isLessThan(FALLING_ASLEEP);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 4})
    void samplesDependOnNeitherBlocksNorThreads(int oversample) {
        Patch patch = modulated().connect("keys.trigger", "osc.reset").withOversample(oversample);
        float[] usual = song(patch, Timing.offline(RATE));
        assertThat(processed.get(0)).isBetween(1L, 2L * oversample * usual.length * 9 / 10);
        for (int frames : new int[] {1, 333, 4096}) {
            assertThat(song(patch, Timing.offline(RATE).withBlockFrames(frames)))
                    .containsExactly(usual);
        }
        assertThat(song(patch, Timing.offline(RATE).withThreads(2))).containsExactly(usual);
    }

    @Test
    void aSongSoundsAsThoughNothingHadSlept() {
        float[] slept = song(VOICE, Timing.offline(RATE));
        try (SynthFixture synth = synth(VOICE);
                Tap unused = synth.synth.tapOutput(PortRef.parse("osc.out"), 64)) {
            assertThat(slept).containsExactly(song(synth), within(1e-6f));
        }
    }

    @Test
    void aModulatorStaysAwakeWithItsCarrierThoughItsDepthIsShut() {
        Patch patch = VOICE.add(PatchModule.of("mod", "test.oscillator")
                        .withSettings(Settings.NONE.with(VOICES.name(), POLYPHONY)))
                .add("depth", "test.amplifier")
                .set("depth.level", 0)
                .connect("keys.trigger", "depth.level")
                .connect("mod.out", "depth.in")
                .connect("depth.out", "osc.freq");
        try (SynthFixture synth = synth(patch)) {
            synth.synth.midi(0, 0, Midi.NOTE_ON, 60, 100);
            assertThat(work(synth)).containsExactly(2000, 0, 0, 0);
        }
    }

    @Test
    void aCarrierSleepsAtItsOwnFrequencyAndNotAtItsLastModulatedOne() {
        try (SynthFixture synth = synth(modulated().set("osc.freq", 400).set("mod.freq", 100))) {
            int note = 2 * RATE;
            synth.synth.midi(note, 0, Midi.NOTE_ON, 60, 100);
            float[] sound = synth.listen("amp.out", note + 1)[0];
            // After whole cycles of both, only what the modulator had added when they fell asleep is left: under 0.2
            // rad.
            assertThat(sound[note]).isGreaterThan((float) Math.cos(0.2));
        }
    }

    @Test
    void aModuleThatDeclaresNothingKeepsWhatFeedsItAwake() {
        Patch patch =
                VOICE.add("plain", "test.gain").connect("osc.out", "plain.in").connect("plain.out", "amp.in");
        try (SynthFixture synth = synth(patch)) {
            assertThat(work(synth)).containsOnly(1000);
        }
    }

    @Test
    void voicesInAFeedbackLoopStayAwake() {
        try (SynthFixture synth = synth(VOICE.connect("osc.out", "osc.freq"))) {
            assertThat(work(synth)).containsOnly(1000);
        }
    }

    @Test
    void aGainThatAnOscillatorFeedsPutsNothingToSleep() {
        try (SynthFixture synth = synth(VOICE.connect("osc.out", "amp.level"))) {
            assertThat(work(synth)).containsOnly(1000);
        }
    }

    @Test
    void aTapKeepsAwakeTheVoicesThatItAsksFor() {
        try (SynthFixture synth = synth(VOICE)) {
            assertThat(work(synth)).containsOnly(0);
            try (Tap tap = synth.synth.tapOutput(PortRef.parse("osc.out"), 64)) {
                assertThat(work(synth)).containsOnly(1000);
                tap.keepAwake(0b100);
                assertThat(work(synth)).containsExactly(0, 0, 1000, 0);
            }
            try (Tap unused = synth.synth.tapInput(PortRef.parse("amp.in"), 64)) {
                assertThat(work(synth)).containsOnly(1000);
            }
            assertThat(work(synth)).containsOnly(0);
        }
    }

    @Test
    void aProcessorCanRefuseSleepAndAskToBeWoken() {
        try (SynthFixture synth = synth(VOICE)) {
            refusingVoice = 1;
            assertThat(work(synth)).containsExactly(0, 1000, 0, 0);
            refusingVoice = 3;
            assertThat(work(synth)).containsExactly(0, 0, 0, 1000);
        }
    }

    @Test
    void aGateWakesAVoiceThatNothingHearsYet() {
        Patch patch = VOICE.add(PatchModule.of("drums", "core.midi-in")
                        .withSettings(Settings.NONE.with("voices", POLYPHONY).with("channel", "10")))
                .connect("drums.gate", "osc.reset");
        try (SynthFixture synth = synth(patch)) {
            assertThat(work(synth)).containsOnly(0);
            synth.synth.midi(0, 0, Midi.NOTE_ON | 9, 36, 100);
            assertThat(work(synth)).containsExactly(1000, 0, 0, 0);
        }
    }

    @Test
    void aModuleWithItsOwnEnvelopeSleepsThoughItIsHeard() {
        Patch patch = Patch.EMPTY
                .add(PatchModule.of("keys", "core.midi-in").withSettings(Settings.NONE.with("voices", POLYPHONY)))
                .add("osc", "test.struck")
                .add("out", "core.output")
                .connect("keys.gate", "osc.reset")
                .connect("osc.out", "out.left");
        try (SynthFixture synth = synth(patch)) {
            assertThat(work(synth)).containsOnly(0);
            synth.synth.midi(0, 0, Midi.NOTE_ON, 60, 100);
            assertThat(work(synth)).containsExactly(1000, 0, 0, 0);
        }
    }

    @Test
    void anEditWakesOnlyWhatItMakesHeard() {
        try (SynthFixture synth = synth(VOICE.set("osc.freq", 441))) {
            synth.play(FALLING_ASLEEP);
            long before = processed.get(2);
            synth.load(VOICE.set("osc.freq", 441).add("other", "test.gain").connect("other.out", "out.left"));
            synth.play(1000);
            assertThat(processed.get(2)).isEqualTo(before);

            synth.load(VOICE.set("osc.freq", 441).connect("osc.out", "out.right"));
            synth.play(1000);
            float first = synth.listen("osc.out", 64)[2][0];
            assertThat((double) first)
                    .isCloseTo(Math.cos(2 * Math.PI * 441 * (FALLING_ASLEEP + 2000) / RATE), within(1e-6));
        }
    }

    @Test
    void turningUpAGainWakesEveryVoice() {
        try (SynthFixture synth = synth(VOICE)) {
            assertThat(work(synth)).containsOnly(0);
            synth.synth.setKnob(PortRef.parse("amp.level"), 0.5);
            assertThat(work(synth)).containsOnly(1000);
        }
    }

    @Test
    void aFailureToWakeIsTheModulesFault() {
        try (SynthFixture synth = synth(VOICE)) {
            synth.play(FALLING_ASLEEP);
            failsToWake = true;
            synth.synth.midi(10, 0, Midi.NOTE_ON, 60, 100);
            assertThat(work(synth)).containsExactly(1000, 0, 0, 0);
            assertThat(synth.synth.faults().get("osc")).contains("cannot wake");
        }
    }

    private static Patch modulated() {
        return VOICE.add(PatchModule.of("mod", "test.oscillator")
                        .withSettings(Settings.NONE.with(VOICES.name(), POLYPHONY)))
                .connect("mod.out", "osc.freq", 15);
    }

    /** What each voice processes in 1000 frames, once those that can sleep do. */
    private long[] work(SynthFixture synth) {
        synth.play(FALLING_ASLEEP);
        for (int voice = 0; voice < POLYPHONY; voice++) {
            processed.set(voice, 0);
        }
        synth.play(1000);
        return new long[] {processed.get(0), processed.get(1), processed.get(2), processed.get(3)};
    }

    private float[] song(Patch patch, Timing timing) {
        try (SynthFixture synth = synth(patch, timing)) {
            return song(synth);
        }
    }

    /** Chords whose notes fall within a block, and on the frames round the start of a period. */
    private static float[] song(SynthFixture synth) {
        Random random = new Random(19);
        int period = 2560;
        for (int chord = 0; chord < 8; chord++) {
            for (int key = 60; key < 63; key++) {
                int frame = (2 + 3 * chord) * period + (chord % 2 == 0 ? random.nextInt(3) - 1 : random.nextInt(100));
                synth.synth.midi(frame, 0, Midi.NOTE_ON, key, 100);
                synth.synth.midi(frame + random.nextInt(2 * period), 0, Midi.NOTE_OFF, key, 0);
            }
        }
        return synth.play(26 * period);
    }

    private SynthFixture synth(Patch patch) {
        return synth(patch, Timing.offline(RATE));
    }

    private SynthFixture synth(Patch patch, Timing timing) {
        Function<Setup, Processor> oscillators =
                setup -> Processor.perVoice(voice -> new Cosine(voice, setup.sampleRate()));
        return new SynthFixture(
                patch,
                timing,
                declaring("test.oscillator", oscillators, spec -> spec.sleeping(Sleep.WITH_OSCILLATORS)),
                declaring(
                        "test.struck",
                        oscillators,
                        spec -> spec.sleeping(Sleep.WITH_OSCILLATORS).silentUntil(RESET)),
                declaring(
                        "test.amplifier",
                        setup -> Processor.perVoice(() -> SynthFixture::amplify),
                        spec -> spec.sleeping(Sleep.WHEN_UNHEARD).muting(IN, LEVEL)));
    }

    private static ModuleType declaring(
            String name, Function<Setup, Processor> create, UnaryOperator<ModuleSpec> declaration) {
        return new ModuleType() {
            @Override
            public ModuleSpec spec(Settings settings) {
                return declaration.apply(
                        SynthFixture.type(name, create).spec(settings).with(RESET));
            }

            @Override
            public Processor create(Setup setup) {
                return create.apply(setup);
            }
        };
    }

    private final class Cosine implements VoiceProcessor {
        private final int voice;
        private final double rate;
        private final Edge reset = new Edge();
        private double phase;
        private double step;

        Cosine(int voice, double rate) {
            this.voice = voice;
            this.rate = rate;
        }

        @Override
        public void process(Block block) {
            for (int i = 0; i < block.frames(); i++) {
                phase = reset.rises(block.read(RESET)[i]) ? 0 : phase;
                block.write(Output.OUT)[i] = (float) Math.cos(2 * Math.PI * phase);
                step = block.read(Input.FREQ)[i] / rate;
                phase += step;
            }
            processed.addAndGet(voice, block.frames());
        }

        @Override
        public boolean maySleep() {
            return voice != refusingVoice;
        }

        @Override
        public void wake(long missedFrames) {
            if (failsToWake) {
                throw new IllegalStateException("cannot wake");
            }
            phase += step * (double) missedFrames;
        }
    }
}
