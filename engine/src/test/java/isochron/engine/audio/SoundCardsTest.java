package isochron.engine.audio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import isochron.testing.Await;
import isochron.testing.Spectrum;
import java.nio.ByteBuffer;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.SourceDataLine;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

class SoundCardsTest {
    private static final AudioFormat USUAL = new AudioFormat(48_000, 16, 2, true, false);

    @AfterEach
    void unplugAll() {
        TestCards.PLUGGED.clear();
    }

    @Test
    void aCardThatRefusesOurRateAndFormatGetsOnesThatItTakesAndIsInTune() {
        TestCards.Card card = TestCards.plug("Old card", new AudioFormat(22_050, 16, 1, true, true));
        try (Player player = Player.start(AudioSettings.DEFAULT.withOutput("Old card"))) {
            player.open(Organ.circuit(Organ.PATCH)).join();
            player.noteOn(69, 100);
            ProbeModule.of(player, "keys.gate").awaitOpen(1);
            int from = card.played.size() + 2 * 2000;
            Await.until("half a second is played", () -> card.played.size() >= from + 22_050);

            ByteBuffer bytes = ByteBuffer.wrap(card.played.toByteArray());
            float[] sound = new float[22_050 / 2];
            for (int i = 0; i < sound.length; i++) {
                sound[i] = bytes.getShort(from + 2 * i) / 32_767f;
            }
            assertThat(player.status().sampleRate()).isEqualTo(22_050);
            assertThat(player.status().problems()).isEmpty();
            assertThat(Spectrum.of(sound, 22_050).centsFrom(440)).isCloseTo(0, within(0.01));
            assertThat(Spectrum.of(sound, 22_050).amplitude(440)).isCloseTo(Organ.LEVEL, within(1e-3));
        }
        assertThat(card.isOpen).isFalse();
    }

    @Test
    void anInterfaceThatOpensOnlyWithAllItsChannelsIsOpenedSo() {
        TestCards.plug("Eight outputs", new AudioFormat(96_000, 32, 8, true, false));
        try (Player player = Player.start(AudioSettings.DEFAULT.withOutput("Eight outputs"))) {
            assertThat(player.status().output()).isEqualTo("Eight outputs");
            assertThat(Devices.outputs()).contains("Eight outputs");
        }
    }

    @Test
    void theDefaultStandsInForAnUnpluggedCardUntilThatIsBackAndHeldNotesLast() {
        TestCards.Card speakers = TestCards.plug("Speakers", USUAL);
        TestCards.Card stage = TestCards.plug("Stage", USUAL);
        try (Player player = Player.start(AudioSettings.DEFAULT.withOutput("Stage"))) {
            player.open(Organ.circuit(Organ.PATCH)).join();
            player.noteOn(60, 100);

            TestCards.PLUGGED.remove(stage);
            Await.until("the speakers play", () -> player.status().output().equals("Speakers"));
            assertThat(player.status().problems()).singleElement().asString().contains("Speakers", "Stage");

            TestCards.plug("Stage", USUAL);
            Await.until("the stage plays", () -> player.status().output().equals("Stage"));
            assertThat(player.status().problems()).isEmpty();
            assertThat(speakers.isOpen).isFalse();
            assertThat(ProbeModule.of(player, "keys.gate").openVoices()).isEqualTo(1);
        }
    }

    @Test
    @Tag("long")
    void aCardThatStopsAskingForSoundIsGivenUpAndTakenAgainLater() {
        TestCards.Card card = TestCards.plug("Card", USUAL);
        try (Player player = Player.start()) {
            card.isStalled = true;
            Await.until("the player gives up", () -> !player.status().isSounding());
            assertThat(player.status().problems()).singleElement().asString().contains("\"Card\" stopped");
            long position = player.synth().position();
            Await.until("time goes on", () -> player.synth().position() > position + 4800);

            card.isStalled = false;
            Await.until("the card plays", () -> player.status().isSounding());
        }
    }

    @Test
    void aCardThatTakesNothingIsNamedAsTheReasonForSilence() {
        TestCards.plug("Odd card", new AudioFormat(12_345, 8, 1, false, false));
        try (Player player = Player.start()) {
            assertThat(player.status().isSounding()).isFalse();
            assertThat(player.status().problems()).singleElement().asString().contains("No sound", "Odd card");
        }
    }

    @Test
    void aBareAlsaCardIsNeverTakenUnasked() {
        TestCards.Card bare = TestCards.plug("PCH [plughw:0,0]", USUAL);
        TestCards.plug("default [default]", USUAL);
        try (Player player = Player.start()) {
            assertThat(player.status().output()).isEqualTo("default [default]");

            player.configure(player.settings().withOutput("PCH [plughw:0,0]")).join();
            assertThat(bare.isOpen).isTrue();
        }
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void aLineThatHasRunDryStartsAgainFull() throws Exception {
        TestCards.Card card = TestCards.plug("Card", USUAL);
        LineSink sink = new LineSink(
                (SourceDataLine) AudioLines.OUTPUT.open("Card", 48_000, 512).line(),
                LineDriver.ALSA,
                PollingClock.SYSTEM);
        float[] chunk = new float[128];
        sink.write(chunk, chunk, chunk.length);
        card.played.reset();
        card.isDry = true;

        assertThat(sink.write(chunk, chunk, chunk.length)).isFalse();
        assertThat(card.played.size()).isEqualTo(512 * USUAL.getFrameSize());
    }

    @Test
    void aBufferThatRunsDryCountsAsADropout() {
        TestCards.Card card = TestCards.plug("Card", USUAL);
        try (Player player = Player.start()) {
            Await.until("it plays", () -> card.played.size() > 20_000);
            assertThat(player.meters().dropouts()).isZero();

            card.isDry = true;
            Await.until("a dropout is counted", () -> player.meters().dropouts() > 0);
        }
    }
}
