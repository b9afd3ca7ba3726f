package isochron.testing;

import static org.junit.jupiter.api.Assumptions.abort;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A private server without a sound card. Only the programs that it starts can find it. */
public final class JackServer implements AutoCloseable {
    public static final int PERIOD_FRAMES = 256;

    public enum Kind {
        JACK2,
        PIPEWIRE
    }

    /** No module reaches for D-Bus or a device. */
    private static final String PIPEWIRE_CONFIGURATION = """
            context.properties = { core.daemon = true, core.name = pipewire-0, support.dbus = false,
                default.clock.rate = %d, default.clock.quantum = %d, default.clock.min-quantum = 32 }
            context.spa-libs = { support.* = support/libspa-support }
            context.modules = [
                { name = libpipewire-module-protocol-native } { name = libpipewire-module-metadata }
                { name = libpipewire-module-spa-node-factory } { name = libpipewire-module-client-node }
                { name = libpipewire-module-access } { name = libpipewire-module-link-factory } ]
            context.objects = [ { factory = spa-node-factory, args = { factory.name = support.node.driver,
                node.name = Dummy-Driver, node.group = pipewire.dummy, priority.driver = 20000 } } ]
            """;

    private final Kind kind;
    private final Path folder;
    private final String name = "isochron-test-" + ProcessHandle.current().pid();
    private final List<Process> clients = new ArrayList<>();
    private @Nullable Process daemon;

    /** A server that is not yet running, in a folder with a short path. Skips the test if it could not run. */
    public JackServer(Kind kind, Path folder) {
        if (!Stream.of("jackd", "jack_midiseq", kind == Kind.JACK2 ? "jackd" : "pw-jack")
                .allMatch(PulseServer::isOnPath)) {
            abort("JACK is absent: install jackd2, pipewire and pipewire-jack");
        }
        this.kind = kind;
        this.folder = folder;
    }

    /** Starts the daemon, and waits until it answers. */
    public void start(int sampleRate) throws IOException {
        // In its synchronous mode, jackd waits for a late client.
        List<String> words = List.of(
                "jackd", "-n", name, "-r", "-S", "-t", "500", "-d", "dummy", "-r" + sampleRate, "-p" + PERIOD_FRAMES);
        if (kind == Kind.PIPEWIRE) {
            Path configuration = folder.resolve("pipewire.conf");
            Files.writeString(configuration, PIPEWIRE_CONFIGURATION.formatted(sampleRate, PERIOD_FRAMES));
            words = List.of("pipewire", "-c", configuration.toString());
        }
        daemon = command(words)
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("daemon.log").toFile())
                .start();
        Await.until("the server answers", () -> run("jack_lsp").status() == 0);
    }

    /** Ends the daemon as a crash would. */
    public void kill() {
        if (daemon != null) {
            daemon.destroyForcibly().onExit().join();
        }
    }

    /** Starts a client, which ends with the server's closing. */
    public Process client(List<String> words) throws IOException {
        Process client = clientCommand(words)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        clients.add(client);
        return client;
    }

    /** Runs a client to its end. */
    public ChildJvm.Exit run(String... words) {
        try {
            return ChildJvm.run(clientCommand(List.of(words)), Await.PATIENCE);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Connects two ports, once both are there. */
    public void connect(String from, String to) {
        Await.until(
                from + " and " + to + " are there",
                () -> run("jack_lsp").output().lines().toList().containsAll(List.of(from, to)));
        Await.until(from + " is connected", () -> run("jack_connect", from, to).status() == 0);
    }

    @Override
    public void close() {
        // Asked first, since jackd can hold only eight servers in its registry, and one that is killed stays there.
        Stream.concat(clients.stream(), Stream.ofNullable(daemon)).forEach(process -> {
            process.destroy();
            process.onExit().completeOnTimeout(process, 5, TimeUnit.SECONDS).join();
            process.destroyForcibly().onExit().join();
        });
    }

    private ProcessBuilder clientCommand(List<String> words) {
        return command(
                kind == Kind.JACK2
                        ? words
                        : Stream.concat(Stream.of("pw-jack"), words.stream()).toList());
    }

    private ProcessBuilder command(List<String> words) {
        ProcessBuilder builder = new ProcessBuilder(words);
        builder.environment().remove("PIPEWIRE_REMOTE");
        builder.environment()
                .putAll(Map.of(
                        "JACK_DEFAULT_SERVER",
                        name,
                        "JACK_NO_AUDIO_RESERVATION",
                        "1",
                        "PIPEWIRE_RUNTIME_DIR",
                        folder.toString(),
                        "XDG_RUNTIME_DIR",
                        folder.toString(),
                        "XDG_CONFIG_HOME",
                        folder.toString(),
                        "PIPEWIRE_DEBUG",
                        "0",
                        "DISABLE_RTKIT",
                        "1"));
        return builder;
    }
}
