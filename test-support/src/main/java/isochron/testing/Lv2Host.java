package isochron.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;

/** A process of {@code daw/test/TestHost.cpp}, which hosts LV2 plugins through lilv. That file lists its commands. */
public final class Lv2Host implements AutoCloseable {
    public static final String ISOCHRON = "urn:isochron:synth";

    // The values of the instrument's port "engine".
    public static final int STARTING = 0;
    public static final int PLAYING = 1;
    public static final int STOPPED = 2;

    /**
     * How some cycles went.
     *
     * @param missedPeriods those that had passed by the time that the cycle before them ended
     * @param medianSeconds what all instances took of one cycle
     * @param allocations the plugins' calls of {@code malloc} on the audio thread
     */
    public record Cycles(long missedPeriods, double medianSeconds, double longestSeconds, long allocations) {}

    private final Path folder;
    private final Process process;
    private final Writer commands;
    private final BufferedReader answers;
    private int instances;

    /** @param folder for its files, and as the instrument's {@code XDG_RUNTIME_DIR} */
    public Lv2Host(Path folder, Map<String, String> environment) throws IOException {
        this.folder = folder;
        Path built = Fixtures.checkout().resolve("daw/target");
        ProcessBuilder builder = new ProcessBuilder(built.resolve("test-host").toString())
                .redirectError(folder.resolve("host.log").toFile());
        builder.environment().put("LV2_PATH", built.resolve("lv2").toString());
        builder.environment().put("XDG_RUNTIME_DIR", folder.toString());
        builder.environment().putAll(environment);
        process = builder.start();
        commands = process.outputWriter(UTF_8);
        answers = process.inputReader(UTF_8);
    }

    /** Whether DPF and lilv are installed. */
    public static boolean canBeBuilt() {
        return Files.isDirectory(Path.of(System.getenv().getOrDefault("DPF", "/usr/share/dpf")))
                && Files.isDirectory(Path.of("/usr/include/lilv-0"));
    }

    /** Brings the instrument and the host up to date. */
    public static void build() throws IOException, InterruptedException {
        ChildJvm.Exit exit = ChildJvm.run(
                new ProcessBuilder(Fixtures.checkout().resolve("daw/build").toString(), "test-host"));
        if (exit.status() != 0) {
            throw new IOException(exit.output());
        }
    }

    /** A whole state, in which the instrument's own is this text. */
    public static String stateOf(String text) {
        return "<urn:isochron:test-state> a <http://lv2plug.in/ns/ext/presets#Preset> ;\n"
                + "<http://lv2plug.in/ns/lv2core#appliesTo> <" + ISOCHRON + "> ;\n"
                + "<http://lv2plug.in/ns/ext/state#state> [ <" + ISOCHRON + "#state> \""
                + text.replace("\\", "\\\\")
                        .replace("\"", "\\\"")
                        .replace("\n", "\\n")
                        .replace("\r", "\\r") + "\" ] .\n";
    }

    public Instance add(String uri, int sampleRate) {
        Instance instance = new Instance("i" + instances++);
        send("new", instance.name, uri, sampleRate);
        return instance;
    }

    /** Runs all instances as fast as they go, and tells them so. */
    public Cycles bounce(int blockFrames, long frames) {
        return run("bounce", blockFrames, frames);
    }

    /** Runs all instances in real time. */
    public Cycles live(int blockFrames, long frames) {
        return run("live", blockFrames, frames);
    }

    public Cycles liveUnrecorded(int blockFrames, long frames) {
        return run("unrecorded", blockFrames, frames);
    }

    /** Asks for the scheduling that an audio thread has, and says whether the system allows it. */
    public boolean useRealTime() {
        return Boolean.parseBoolean(send("real-time"));
    }

    public ProcessHandle process() {
        return process.toHandle();
    }

    /** The processes that plugins have started. */
    public List<ProcessHandle> children() {
        return process.children().toList();
    }

    /** What it has written to its standard error. */
    public String log() {
        return new String(read("host.log"), UTF_8);
    }

    /** Frees the instances, as a DAW does when it quits. */
    @Override
    public void close() throws IOException {
        commands.close();
        process.onExit()
                .completeOnTimeout(process, Await.PATIENCE.toSeconds(), TimeUnit.SECONDS)
                .join();
        process.destroyForcibly();
    }

    private Cycles run(String verb, int blockFrames, long frames) {
        String[] results = send(verb, blockFrames, frames).split(" ", -1);
        return new Cycles(
                Long.parseLong(results[0]),
                Double.parseDouble(results[1]),
                Double.parseDouble(results[2]),
                Long.parseLong(results[3]));
    }

    private String send(Object... words) {
        String command = Arrays.stream(words).map(String::valueOf).collect(Collectors.joining(" "));
        try {
            commands.write(command + "\n");
            commands.flush();
            String answer = answers.readLine();
            if (answer == null || !answer.startsWith("ok ")) {
                throw new IOException(command + ": " + (answer == null ? "the host has ended" : answer) + "\n" + log());
            }
            return answer.substring("ok ".length());
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private byte[] read(String file) {
        try {
            return Files.readAllBytes(folder.resolve(file));
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private Path write(String file, byte[] bytes) {
        try {
            return Files.write(folder.resolve(file), bytes);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    /** One instance of a plugin. Frames count from the start of its next block. */
    public final class Instance {
        private final String name;

        private Instance(String name) {
            this.name = name;
        }

        public double get(String port) {
            return Double.parseDouble(send("get", name, port));
        }

        public void set(String port, double value) {
            send("set", name, port, value);
        }

        public void midi(long frame, int... bytes) {
            send(
                    "midi",
                    name,
                    frame,
                    Arrays.stream(bytes).mapToObj(String::valueOf).collect(Collectors.joining(" ")));
        }

        /** Starts the transport, in bars of so many beats of a unit. */
        public void roll(double beatsPerMinute, int bar, double beat, int beatsPerBar, int beatUnit) {
            send("locate", name, beatsPerMinute, bar, beat, beatsPerBar, beatUnit, 1);
        }

        public void input(float[][] stereo) {
            ByteBuffer bytes =
                    ByteBuffer.allocate(2 * Float.BYTES * stereo[0].length).order(ByteOrder.nativeOrder());
            for (int i = 0; i < stereo[0].length; i++) {
                bytes.putFloat(stereo[0][i]).putFloat(stereo[1][i]);
            }
            send("input", name, write("input.raw", bytes.array()));
        }

        /** The stereo sound that it has made since this was last called. */
        public float[][] takeSound() {
            send("recorded", name, folder.resolve("sound.raw"));
            FloatBuffer samples = ByteBuffer.wrap(read("sound.raw"))
                    .order(ByteOrder.nativeOrder())
                    .asFloatBuffer();
            float[][] stereo = new float[2][samples.remaining() / 2];
            for (int i = 0; samples.hasRemaining(); i++) {
                stereo[i % 2][i / 2] = samples.get();
            }
            return stereo;
        }

        /** Its ports and its state, in Turtle. */
        public String save() {
            send("save", name, folder.resolve("state.ttl"));
            return new String(read("state.ttl"), UTF_8);
        }

        public void restore(String state) {
            send("restore", name, write("state.ttl", state.getBytes(UTF_8)));
        }

        /** How often it has told the host that the song needs saving. */
        public int stateChanges() {
            return Integer.parseInt(send("changes", name));
        }

        public void reactivate() {
            send("reactivate", name);
        }

        public void setSampleRate(int rate) {
            send("rate", name, rate);
        }

        public void free() {
            send("free", name);
        }
    }
}
