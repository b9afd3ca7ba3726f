package isochron.engine.audio;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.management.ThreadMXBean;
import isochron.engine.circuit.Circuit;
import isochron.engine.patch.Patch;
import isochron.engine.patch.PortRef;
import isochron.testing.ChildJvm;
import isochron.testing.JackServer;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;

/** A player on JACK in a child JVM, since libjack finds its server by the environment. It answers a line with a line. */
final class JackPlayer {
    /** The organ on the left, and on the right its gate and whatever comes in. */
    private static final Patch PATCH = Organ.PATCH
            .configure("keys.voices", 1)
            .add("in", "core.audio-in")
            .add("sync", "core.midi-clock")
            .add("tempo", "core.output")
            .set("tempo.volume", 0)
            .connect("sync.tempo", "tempo.left")
            .connect("keys.gate", "out.right", 0.5)
            .connect("in.right", "out.right");

    private final Process process;
    private final PrintWriter questions;
    private final BufferedReader answers;

    JackPlayer(JackServer server) throws IOException {
        process = server.client(ChildJvm.command(List.of(), JackPlayer.class));
        questions = new PrintWriter(process.getOutputStream(), true, UTF_8);
        answers = new BufferedReader(new InputStreamReader(process.getInputStream(), UTF_8));
    }

    String ask(String question) {
        questions.println(question);
        try {
            String answer = answers.readLine();
            if (answer == null) {
                throw new AssertionError("The player has died");
            }
            return answer;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    int quit() throws InterruptedException {
        questions.close();
        return process.waitFor();
    }

    public static void main(String[] args) throws IOException {
        BufferedReader in = new BufferedReader(new InputStreamReader(System.in, UTF_8));
        try (Player player = Player.start(
                AudioSettings.DEFAULT.withOutput(AudioSettings.JACK).withThreads(1))) {
            AtomicInteger heard = new AtomicInteger();
            player.addMidiListener((status, data1, data2) -> heard.incrementAndGet());
            player.open(Organ.circuit(PATCH)).join();
            for (String question = in.readLine(); question != null; question = in.readLine()) {
                System.out.println(
                        switch (question) {
                            case "status" -> player.status();
                            case "devices" -> Devices.outputs();
                            case "heard" -> heard.get();
                            case "position" -> player.synth().position();
                            case "dropouts" -> player.meters().dropouts();
                            case "tempo" -> player.synth().peekInput(PortRef.parse("tempo.left"))[0];
                            case "allocated" -> allocatedBytes();
                            case "hang" -> hang(player);
                            default -> {
                                System.gc();
                                yield "collected";
                            }
                        });
            }
        }
    }

    private static long allocatedBytes() {
        return Thread.getAllStackTraces().keySet().stream()
                .filter(thread -> thread.getName().equals("isochron-jack"))
                .mapToLong(thread ->
                        ((ThreadMXBean) ManagementFactory.getThreadMXBean()).getThreadAllocatedBytes(thread.getId()))
                .findFirst()
                .orElseThrow();
    }

    private static String hang(Player player) {
        Circuit hanging = Organ.withModule(() -> block -> new CompletableFuture<Void>().join());
        player.load(Circuit.of(PATCH.add("odd", "test.odd"), hanging.catalog())).join();
        return "hangs";
    }
}
