package isochron.app.daw;

import static isochron.app.daw.Instrument.LIVE_BLOCK;
import static isochron.app.daw.Instrument.RATE;
import static isochron.app.daw.Instrument.SINE;
import static isochron.app.daw.Instrument.awaitEngine;
import static isochron.app.daw.Instrument.awaitSilence;
import static isochron.app.daw.Instrument.awaitTone;
import static isochron.app.daw.Instrument.hz;
import static isochron.app.daw.Instrument.play;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import isochron.app.Main;
import isochron.app.library.Library;
import isochron.engine.bridge.PanelParameter;
import isochron.engine.catalog.Catalog;
import isochron.engine.circuit.Circuit;
import isochron.engine.midi.Score;
import isochron.engine.patch.Patch;
import isochron.engine.render.Render;
import isochron.testing.Await;
import isochron.testing.Lv2Host;
import isochron.testing.Lv2Host.Instance;
import isochron.testing.Measure;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The LV2 in a host built on lilv. All tests share one host, and so one engine. */
@Tag("long")
class InstrumentTest {
    private static final int NOTE_ON = 0x90;
    private static final int CONTROL_CHANGE = 0xB0;
    private static final int PITCH_BEND = 0xE0;

    private static final Score SONG = Score.builder()
            .message(0, CONTROL_CHANGE, 7, 90)
            .note(0.01, 0.3, 60, 100)
            .note(0.1234, 0.4, 67, 64)
            .message(0.2, PITCH_BEND, 0, 80)
            .message(0.25, CONTROL_CHANGE, 64, 127)
            .note(0.5, 0.1, 48, 127)
            .build();

    @TempDir
    private static Path folder;

    private static Lv2Host host;

    private final List<Instance> instances = new ArrayList<>();

    @BeforeAll
    static void startHost() throws IOException, InterruptedException {
        Instrument.build();
        Path launcher = Instrument.writeLauncher(folder, Instrument.exec(Main.class));
        host = new Lv2Host(folder, Map.of("ISOCHRON_LAUNCHER", launcher.toString()));
        Instrument.add(host, Patch.EMPTY); // It keeps the engine from ending between tests.
    }

    @AfterAll
    static void closeHost() throws IOException {
        if (host != null) {
            host.close();
        }
    }

    @AfterEach
    void freeInstances() {
        instances.forEach(Instance::free);
    }

    @ParameterizedTest
    @CsvSource({"64, 48000", "333, 48000", "4096, 48000", "10000, 44100", "7, 96000"})
    void aBounceOfANewInstanceIsTheRenderOfWelcome(int blockFrames, int rate) throws IOException {
        Instance instance = add(rate);

        assertThat(bounceSong(instance, blockFrames, rate)).isDeepEqualTo(render(library("welcome"), rate));
    }

    @Test
    void aBounceIsTheSameWhateverWasPlayedBeforeIt() throws IOException {
        Instance instance = add(RATE);
        awaitEngine(host, instance, Lv2Host.PLAYING);
        double bite = instance.get("control1");
        instance.midi(0, NOTE_ON, 72, 127);
        instance.midi(0, PITCH_BEND, 0, 0);
        instance.set("control1", 0.9);
        host.liveUnrecorded(LIVE_BLOCK, 2 * LIVE_BLOCK);
        instance.set("control1", bite);
        float[][] expected = render(library("welcome"), RATE);

        assertThat(bounceSong(instance, 512, RATE)).isDeepEqualTo(expected);
        instance.reactivate();
        assertThat(bounceSong(instance, 512, RATE)).isDeepEqualTo(expected);
    }

    @Test
    void aBounceStartsWithTheTransportHoweverLongTheHostRanBefore() {
        Patch drone = SINE.set("amp.level", 1);
        Instance instance = add(drone);
        host.bounce(256, 777);
        instance.takeSound();
        instance.roll(120, 0, 0, 4, 4);

        assertThat(bounceSong(instance, 256, RATE)).isDeepEqualTo(render(drone, RATE));
    }

    @Test
    void theParametersOfANewInstanceStartWhereTheControlsOfWelcomeAre() throws IOException {
        Instance instance = add(RATE);

        assertThat(PanelParameter.of(Circuit.of(library("welcome"), Catalog.builtIn())))
                .isNotEmpty()
                .allSatisfy(parameter -> assertThat(instance.get("control" + (parameter.index() + 1)))
                        .isCloseTo(parameter.position(), within(1e-6)));
    }

    @Test
    void aSavedStateSoundsTheSameInAnotherInstance() throws IOException {
        Instance first = add(library("fm-bell"));
        host.bounce(64, 64);
        first.set("control1", 0.8125);
        first.reactivate();
        first.takeSound();
        float[][] sound = bounceSong(first, 256, RATE);
        Instance second = add(RATE);
        second.restore(first.save());

        assertThat(sound[0]).isNotEqualTo(render(library("fm-bell"), RATE)[0]);
        assertThat(bounceSong(second, 256, RATE)).isDeepEqualTo(sound);
    }

    @Test
    void aNewInstanceStoresItsWholePatch() {
        Instance instance = add(RATE);
        host.bounce(64, 64);

        assertThat(instance.save()).contains("nonlinear.van-der-pol", "\"panel\"");
    }

    /** The file never changes. Its first control is automated halfway, and its second is out of date in the host. */
    @Test
    void aStateOfFormatOneStillOpens() throws IOException {
        Instance instance = add(RATE);
        try (InputStream frozen = getClass().getResourceAsStream("state-1.ttl")) {
            instance.restore(new String(frozen.readAllBytes(), UTF_8));
        }
        instance.midi(0, NOTE_ON, 60, 100);
        host.bounce(256, RATE);
        float[] sound = instance.takeSound()[0];

        assertThat(hz(sound)).isCloseTo(400, within(0.01));
        assertThat(Measure.rms(Measure.slice(sound, RATE, 0.5, 1))).isCloseTo(0.25 / Math.sqrt(2), within(0.002));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"isochron-state 2 of the future", "isochron-state 1\npatch\n{ cut short", "isochron-state 1"})
    void aStateThatCannotBeReadIsSilentAndIsKept(String text) {
        Instance instance = add(RATE);
        int logged = host.log().length();
        instance.restore(Lv2Host.stateOf(text));
        instance.midi(0, NOTE_ON, 60, 100);
        host.bounce(256, 4096);

        assertThat(Measure.peak(instance.takeSound()[0])).isZero();
        assertThat(instance.save()).contains(text.substring(text.lastIndexOf('\n') + 1));
        Await.until("the user is told", () -> host.log().indexOf("No sound: the stored ", logged) >= 0);

        instance.restore(Instrument.stateOf(SINE));
        assertThat(bounceSong(instance, 256, RATE)).isDeepEqualTo(render(SINE, RATE));
    }

    @Test
    void automationIsHeardInABounceAndLive() {
        Instance instance = add(SINE);
        instance.midi(0, NOTE_ON, 60, 100);
        host.bounce(256, RATE / 2);
        assertThat(hz(instance.takeSound()[0])).isCloseTo(300, within(0.02));

        instance.set("control1", 0.5);
        host.bounce(256, RATE / 2);
        assertThat(hz(instance.takeSound()[0])).isCloseTo(400, within(0.02));

        instance.midi(0, NOTE_ON, 60, 100);
        awaitTone(host, instance, 400);
        instance.set("control1", 1);
        awaitTone(host, instance, 800);
    }

    @Test
    void aRestoredPatchPlaysLiveWithItsAutomation() {
        Instance other = add(SINE.set("amp.level", 1));
        other.set("control1", 1);
        host.bounce(64, 64);
        Instance instance = add(SINE);
        awaitEngine(host, instance, Lv2Host.PLAYING);

        instance.restore(other.save());

        awaitTone(host, instance, 800);
    }

    @Test
    void twoInstancesShareOneEngineAndKeepApart() throws IOException {
        Instance welcome = add(RATE);
        Instance sine = add(SINE);
        Instance silent = add(SINE);
        sine.set("control1", 1);
        play(sine, SONG, RATE);

        assertThat(bounceSong(welcome, 128, RATE)).isDeepEqualTo(render(library("welcome"), RATE));
        assertThat(sine.takeSound()).isDeepEqualTo(render(SINE.set("osc.freq", 800), RATE));
        assertThat(Measure.peak(silent.takeSound()[0])).isZero();
        assertThat(host.children()).hasSize(1);
    }

    @Test
    void theLatencyOfOversamplingIsReportedToTheFrame() {
        Patch patch = SINE.withOversample(4);
        Instance instance = add(patch);
        float[] bounced = bounceSong(instance, 333, RATE)[0];
        int latency = (int) instance.get("lv2_latency");

        assertThat(latency).isPositive();
        assertThat(Arrays.copyOfRange(bounced, latency, RATE))
                .isEqualTo(Arrays.copyOf(render(patch, RATE)[0], RATE - latency));
    }

    @Test
    void soundComesInOnBothSidesWithoutDelay() {
        Instance instance = add(Patch.EMPTY
                .add("in", "core.audio-in")
                .add("out", "core.output")
                .connect("in.left", "out.right")
                .connect("in.right", "out.left"));
        float[][] clicks = new float[2][6000];
        clicks[0][100] = 0.5f;
        clicks[1][5000] = 0.25f;
        instance.input(clicks);
        host.bounce(6000, 6000);
        float[][] sound = instance.takeSound();

        assertThat(sound[1][100]).isCloseTo(0.5f, within(0.001f));
        assertThat(sound[0][5000]).isCloseTo(0.25f, within(0.001f));
        assertThat(instance.get("lv2_latency")).isZero();
    }

    /** 180 eighths to the minute are 90 quarters. It starts a quarter before a bar's end, and runs across two more. */
    @Test
    void theClockFollowsTheHostsTempoAndPosition() {
        Instance instance = add(Patch.EMPTY
                .add("clock", "core.midi-clock")
                .add("out", "core.output")
                .configure("clock.division", "1/4")
                .connect("clock.clock", "out.left", 0.5));
        instance.roll(180, 2, 3, 6, 8);
        host.bounce(333, 6 * RATE);
        double[] pulses = Measure.risingCrossings(instance.takeSound()[0], 0.25);

        double quarter = RATE * 60.0 / 90;
        assertThat(pulses).hasSize(9);
        for (int i = 0; i < pulses.length; i++) {
            assertThat(pulses[i]).isCloseTo((i + 0.5) * quarter, within(1.5));
        }
    }

    @Test
    void anMpeNoteBendsByItself() {
        Instance instance = add(SINE);
        instance.midi(0, CONTROL_CHANGE, 101, 0);
        instance.midi(0, CONTROL_CHANGE, 100, 6);
        instance.midi(0, CONTROL_CHANGE, 6, 15);
        instance.midi(0, PITCH_BEND | 1, 0, 48); // A quarter of 48 semitones, down.
        instance.midi(0, PITCH_BEND | 2, 0, 127);
        instance.midi(0, NOTE_ON | 1, 60, 100);

        awaitTone(host, instance, 150);
    }

    @Test
    void aTuningMessageIsFollowedInABounceAndLive() {
        Instance instance = add(SINE);
        // Master coarse tuning, an octave up.
        instance.midi(0, 0xF0, 0x7F, 0x7F, 0x04, 0x04, 0, 64 + 12, 0xF7);
        instance.midi(0, NOTE_ON, 60, 100);
        host.bounce(256, RATE / 2);
        assertThat(hz(instance.takeSound()[0])).isCloseTo(600, within(0.05));

        instance.midi(0, NOTE_ON, 60, 100);
        awaitTone(host, instance, 600);
    }

    @Test
    void itStaysInTuneWhenTheRateChanges() {
        Instance instance = add(SINE);
        instance.midi(0, NOTE_ON, 60, 100);
        awaitTone(host, instance, 300);

        instance.setSampleRate(2 * RATE);

        awaitTone(host, instance, 150); // As it is measured at the old rate.
    }

    @Test
    void liveNotesEndWhenTheHostReactivatesAndTheAudioThreadAllocatesNothing() {
        Instance instance = add(SINE);
        instance.midi(0, NOTE_ON, 60, 100);
        awaitTone(host, instance, 300);
        play(instance, SONG, RATE / 4);
        instance.set("control1", 0.1);

        assertThat(host.live(64, RATE / 4).allocations()).isZero();
        instance.reactivate();
        awaitSilence(host, instance);
    }

    private Instance add(int rate) {
        instances.add(host.add(Lv2Host.ISOCHRON, rate));
        return instances.get(instances.size() - 1);
    }

    private Instance add(Patch patch) {
        Instance instance = add(RATE);
        instance.restore(Instrument.stateOf(patch));
        return instance;
    }

    private static float[][] bounceSong(Instance instance, int blockFrames, int rate) {
        play(instance, SONG, rate);
        host.bounce(blockFrames, rate);
        return instance.takeSound();
    }

    private static float[][] render(Patch patch, int rate) {
        float[][] sound = Render.of(patch).midi(SONG).seconds(1).rate(rate).toArrays();
        assertThat(Measure.peak(sound[0])).isGreaterThan(0.01);
        return sound;
    }

    private static Patch library(String name) throws IOException {
        return Library.read(name).resolved(Catalog.builtIn()).patch();
    }
}
