package isochron.engine.audio;

import static java.nio.charset.StandardCharsets.UTF_8;

import isochron.api.Processor;
import isochron.engine.file.PatchFile;
import isochron.engine.patch.Patch;
import isochron.testing.Await;
import isochron.testing.PulseServer;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;

/** A player in a JVM of its own, which takes a command on each line and answers each with a line. */
final class RemotePlayer {
    /** Two thirds of a second, so that a loaded machine does not make a gap. */
    private static final int BUFFER_FRAMES = 32_768;

    private final Path folder;
    private final PrintWriter commands;
    private final BufferedReader answers;

    RemotePlayer(PulseServer server, Path folder) throws IOException {
        this.folder = folder;
        Process child = server.java(List.of("-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1"), RemotePlayer.class);
        commands = new PrintWriter(child.outputWriter(UTF_8), true);
        answers = child.inputReader(UTF_8);
    }

    void load(Patch patch) throws IOException {
        Path file = folder.resolve("patch.isochron");
        PatchFile.write(patch, file);
        ask("load " + file);
    }

    String ask(String command) {
        commands.println(command);
        try {
            String answer = answers.readLine();
            if (answer == null) {
                throw new IOException("the player's JVM has ended");
            }
            return answer;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static void main(String[] arguments) throws IOException {
        BufferedReader in = new BufferedReader(new InputStreamReader(System.in, UTF_8));
        try (Player player = Player.start(AudioSettings.DEFAULT.withBufferFrames(BUFFER_FRAMES))) {
            for (String line = in.readLine(); line != null; line = in.readLine()) {
                System.out.println(obey(player, line.split(" ", 2)));
            }
        }
    }

    /** A module whose first block takes twice as long as the buffer lasts. */
    private static Processor stallingOnce() {
        AtomicBoolean hasStalled = new AtomicBoolean();
        return block -> {
            if (!hasStalled.getAndSet(true)) {
                long end = System.nanoTime() + 2_000_000_000L * BUFFER_FRAMES / PulseServer.RATE;
                Await.until("the buffer is long empty", () -> System.nanoTime() - end > 0);
            }
        };
    }

    private static String obey(Player player, String[] words) throws IOException {
        switch (words[0]) {
            case "load" ->
                player.load(Organ.circuit(PatchFile.read(Path.of(words[1])).patch()))
                        .join();
            case "on" -> player.noteOn(Integer.parseInt(words[1]), 100);
            case "problems" -> {
                return String.join(" ", player.status().problems());
            }
            case "stall" ->
                player.load(Organ.withModule(RemotePlayer::stallingOnce)).join();
            case "dropouts" -> {
                return Long.toString(player.meters().dropouts());
            }
            case "input" -> {
                return player.status().input();
            }
            case "heard" -> {
                return Double.toString(
                        ProbeModule.of(player, "in.left").nextSpectrum(0.25).amplitude(440));
            }
            default -> throw new IllegalArgumentException(words[0]);
        }
        return "done";
    }
}
