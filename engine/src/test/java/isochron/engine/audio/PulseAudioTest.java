package isochron.engine.audio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import isochron.engine.patch.Patch;
import isochron.testing.Await;
import isochron.testing.Measure;
import isochron.testing.PulseServer;
import isochron.testing.Spectrum;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The whole way out: through Java Sound and ALSA into a real sound server, and recorded from there. */
@Tag("long")
class PulseAudioTest {
    private static final int RATE = PulseServer.RATE;

    @TempDir
    Path folder;

    @Test
    void aNoteIsInTuneAndPatchingMeanwhileLeavesNoGapOrClick() throws IOException {
        try (PulseServer server = new PulseServer(folder)) {
            server.start();
            PulseServer.Tape tape = server.record();
            RemotePlayer player = new RemotePlayer(server, folder);
            Patch solo = Organ.PATCH.configure("keys.voices", 1);
            player.load(solo);
            player.ask("on 69");
            awaitA440(tape);

            int beforeEdit = tape.frames();
            Patch withBass = solo.add("low", "test.organ").set("low.gate", 1).set("low.pitch", -1);
            player.load(withBass);
            player.load(withBass.connect("low.out", "out.left", Organ.LEVEL));
            Await.until(
                    "the new module is heard",
                    () -> Spectrum.of(tape.next(0.25), RATE).amplitude(130.8) > 0.24);
            float[] sound = tape.between(beforeEdit, tape.frames());

            assertThat(Spectrum.of(sound, RATE).centsFrom(440)).isCloseTo(0, within(0.1));
            double sineBend = Organ.LEVEL * Math.pow(2 * Math.PI * 440 / RATE, 2);
            assertThat(Measure.sharpestBend(sound)).isLessThan(2 * sineBend);
            for (double at = 0; at + 0.02 < (double) sound.length / RATE; at += 0.01) {
                assertThat(Measure.rms(Measure.slice(sound, RATE, at, at + 0.01)))
                        .isGreaterThan(0.6 * Organ.LEVEL);
            }
        }
    }

    @Test
    void aRealGapIsCountedAsADropoutAndTheSoundGoesOn() throws IOException {
        try (PulseServer server = new PulseServer(folder)) {
            server.start();
            RemotePlayer player = new RemotePlayer(server, folder);
            player.load(Organ.PATCH);
            long before = Long.parseLong(player.ask("dropouts"));

            player.ask("stall");

            Await.until("it is counted", () -> Long.parseLong(player.ask("dropouts")) > before);
            player.ask("on 69");
            awaitA440(server.record());
        }
    }

    @Test
    void theSoundAndTheInputComeBackWithTheServerWhetherItStartsLateOrDies() throws IOException {
        try (PulseServer server = new PulseServer(folder)) {
            RemotePlayer player = new RemotePlayer(server, folder);
            player.load(Organ.PATCH);
            player.ask("on 69");
            assertThat(player.ask("problems")).contains("No sound: no sound output was found.");

            server.start();
            awaitA440(server.record());
            assertThat(player.ask("input")).as("no patch listens yet").isEmpty();
            player.load(Organ.PATCH.add("in", "core.audio-in"));
            awaitOwnSoundAtTheInput(player);

            server.kill();
            Await.until("the player says so", () -> player.ask("problems").matches("No sound: .* stopped.*No input.*"));

            server.start();
            awaitA440(server.record());
            awaitOwnSoundAtTheInput(player);
            Await.until("nothing is wrong", () -> player.ask("problems").isEmpty());
        }
    }

    private static void awaitA440(PulseServer.Tape tape) {
        Await.until(
                "A is heard",
                () -> isOrganLevel(Spectrum.of(tape.next(0.25), RATE).amplitude(440)));
    }

    private static void awaitOwnSoundAtTheInput(RemotePlayer player) {
        Await.until("A is captured", () -> isOrganLevel(Double.parseDouble(player.ask("heard"))));
    }

    private static boolean isOrganLevel(double amplitude) {
        return Math.abs(amplitude - Organ.LEVEL) < 0.001;
    }
}
