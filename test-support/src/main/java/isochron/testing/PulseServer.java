package isochron.testing;

import static org.junit.jupiter.api.Assumptions.abort;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A private PulseAudio daemon whose only device is a null sink. ALSA reads its configuration once in a process, so only a
 * child made by {@link #run} or {@link #java} plays into it; what that child captures is what it plays.
 */
public final class PulseServer implements AutoCloseable {
    public static final int RATE = 48_000;
    public static final String ABSENT =
            "PulseAudio is absent: install pulseaudio, pulseaudio-utils and libasound2-plugins";

    private static final String SINK = "speakers";

    private final Path folder;
    private final Path socket;
    private final List<Process> clients = new ArrayList<>();
    private final Map<String, String> exported = new HashMap<>();
    private @Nullable Process daemon;

    /** A server that is not yet running, in a folder with a short path. Skips the test if it could not run. */
    public PulseServer(Path folder) throws IOException {
        if (!isInstalled()) {
            abort(ABSENT); // Only then, since benchmarks run without JUnit.
        }
        this.folder = folder;
        socket = folder.resolve("socket");
        Files.writeString(folder.resolve("alsa.conf"), "pcm.default { type pulse }\nctl.default { type pulse }\n");
        Files.writeString(folder.resolve("client.conf"), "autospawn = no\nenable-shm = no\n");
    }

    public static boolean isInstalled() {
        return Files.exists(Path.of("/usr/share/alsa/alsa.conf.d/50-pulseaudio.conf"))
                && Stream.of("pulseaudio", "parec", "pactl").allMatch(PulseServer::isOnPath);
    }

    /** Starts the daemon, and waits until it answers. */
    public void start() throws IOException {
        Files.deleteIfExists(socket);
        Process started = command(List.of(
                        "pulseaudio",
                        "-n",
                        "--daemonize=no",
                        "--use-pid-file=no",
                        "--exit-idle-time=-1",
                        // As on a desktop, where that is allowed.
                        "--realtime=yes",
                        "--high-priority=yes",
                        "--load=module-null-sink norewinds=1 format=float32le rate=" + RATE + " sink_name=" + SINK,
                        "--load=module-native-protocol-unix auth-anonymous=1 socket=" + socket))
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("daemon.log").toFile())
                .start();
        daemon = started;
        Await.until("PulseAudio listens", () -> !started.isAlive() || Files.exists(socket));
        if (command(List.of("pactl", "info")).start().onExit().join().exitValue() != 0) {
            throw new IOException("PulseAudio did not start: " + Files.readString(folder.resolve("daemon.log")));
        }
    }

    /** Ends the daemon as a crash would. */
    public void kill() {
        if (daemon != null) {
            daemon.destroyForcibly().onExit().join();
        }
    }

    /** Starts a JVM on this class path whose default sound device is the server. It ends with the server's closing. */
    public Process java(List<String> jvmOptions, Class<?> main, String... arguments) throws IOException {
        List<String> words = new ArrayList<>();
        words.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        words.addAll(jvmOptions);
        words.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
        words.addAll(List.of(arguments));
        return run(words);
    }

    /** Starts any program so. */
    public Process run(List<String> words) throws IOException {
        return keep(command(words).redirectError(ProcessBuilder.Redirect.INHERIT));
    }

    /** Sets a variable in the environment of the programs to come. */
    public void export(String name, String value) {
        exported.put(name, value);
    }

    /** Records the left speaker from now on. */
    public Tape record() throws IOException {
        Path file = folder.resolve("tape-" + clients.size());
        keep(command(List.of(
                        "parec",
                        "--device=" + SINK + ".monitor",
                        "--format=float32le",
                        "--rate=" + RATE,
                        "--channels=2",
                        "--latency-msec=50"))
                .redirectOutput(file.toFile())
                .redirectError(ProcessBuilder.Redirect.DISCARD));
        return new Tape(file);
    }

    @Override
    public void close() {
        // The newest goes first, and is asked before it is forced, so that an X server can remove its socket.
        for (int i = clients.size() - 1; i >= 0; i--) {
            Process client = clients.get(i);
            client.destroy();
            client.onExit().completeOnTimeout(client, 5, TimeUnit.SECONDS).join();
            client.destroyForcibly().onExit().join();
        }
        kill();
    }

    private Process keep(ProcessBuilder client) throws IOException {
        Process process = client.start();
        clients.add(process);
        return process;
    }

    private ProcessBuilder command(List<String> words) {
        ProcessBuilder builder = new ProcessBuilder(words);
        builder.environment()
                .putAll(Map.of(
                        "PULSE_SERVER", "unix:" + socket,
                        "PULSE_RUNTIME_PATH", folder.resolve("run").toString(),
                        "PULSE_STATE_PATH", folder.resolve("state").toString(),
                        "PULSE_COOKIE", folder.resolve("cookie").toString(),
                        "PULSE_CLIENTCONFIG", folder.resolve("client.conf").toString(),
                        "ALSA_CONFIG_PATH", folder.resolve("alsa.conf").toString(),
                        "XDG_CONFIG_HOME", folder.toString(),
                        "ISOCHRON_HOME", folder.resolve("home").toString()));
        builder.environment().putAll(exported);
        return builder;
    }

    static boolean isOnPath(String program) {
        return Stream.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator, -1))
                .anyMatch(directory -> Files.isExecutable(Path.of(directory, program)));
    }

    /** A recording that is still growing. */
    public record Tape(Path file) {
        private static final int FRAME_BYTES = 2 * Float.BYTES;

        public int frames() {
            return (int) (file.toFile().length() / FRAME_BYTES);
        }

        /** Waits for this much more sound, and gives it. */
        public float[] next(double seconds) {
            int from = frames();
            int to = from + (int) (seconds * RATE);
            Await.until("the tape has " + to + " frames", () -> frames() >= to);
            return between(from, to);
        }

        public float[] between(int fromFrame, int toFrame) {
            try {
                ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(file)).order(ByteOrder.LITTLE_ENDIAN);
                float[] left = new float[toFrame - fromFrame];
                for (int i = 0; i < left.length; i++) {
                    left[i] = bytes.getFloat((fromFrame + i) * FRAME_BYTES);
                }
                return left;
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }
}
