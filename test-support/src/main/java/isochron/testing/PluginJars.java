package isochron.testing;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Builds real plugin jars from source text, against the test's own class path. */
public final class PluginJars {
    private static final Pattern CLASS_NAME = Pattern.compile("public (?:final )?(?:class|record) (\\w+)");

    private final Map<String, byte[]> files = new LinkedHashMap<>();
    private final StringBuilder manifest = new StringBuilder("Manifest-Version: 1.0\n");

    private PluginJars() {}

    /** A jar with nothing in it yet. */
    public static PluginJars named(String name, String version) {
        return new PluginJars().attribute("Implementation-Title", name).attribute("Implementation-Version", version);
    }

    /**
     * A jar with one module, the class {@code acme.Sample}, which has the knob {@code level} (starting at 1), the input
     * {@code in} and the output {@code out}.
     *
     * @param sample a Java expression for one sample, which may use {@code in[i]} and {@code level[i]}
     */
    public static PluginJars withModule(String name, String version, String type, String sample) {
        return named(name, version).compile(moduleSource(type, sample, "")).service("acme.Sample");
    }

    /** The source of {@link #withModule}'s class, with more members. */
    public static String moduleSource(String type, String sample, String members) {
        return """
                package acme;
                import isochron.api.*;
                public final class Sample implements ModuleType {
                    static final Input IN = Input.audio("in");
                    static final Input LEVEL = Input.knob("level", 0, 2).startingAt(1);
                    $MEMBERS
                    public ModuleSpec spec(Settings settings) {
                        return ModuleSpec.named("$TYPE", "Sample").with(IN, LEVEL, Output.OUT);
                    }
                    public Processor create(Setup setup) {
                        return Processor.perVoice(() -> block -> {
                            float[] in = block.read(IN), level = block.read(LEVEL), out = block.write(Output.OUT);
                            for (int i = 0; i < block.frames(); i++) {
                                out[i] = (float) ($SAMPLE);
                            }
                        });
                    }
                }
                """.replace("$MEMBERS", members).replace("$TYPE", type).replace("$SAMPLE", sample);
    }

    public PluginJars attribute(String name, String value) {
        manifest.append(name).append(": ").append(value).append('\n');
        return this;
    }

    /** Lists a class as a module type. */
    public PluginJars service(String className) {
        return file("META-INF/services/isochron.api.ModuleType", className.getBytes(StandardCharsets.UTF_8));
    }

    public PluginJars file(String name, byte[] content) {
        files.put(name, content);
        return this;
    }

    /** The jar's files so far, to be changed at will. */
    public Map<String, byte[]> files() {
        return files;
    }

    /** Compiles sources, each with one public class, and adds their classes. */
    public PluginJars compile(String... sources) {
        try {
            Path folder = Files.createTempDirectory("isochron-plugin");
            List<String> arguments = new ArrayList<>(List.of(
                    "-proc:none",
                    "-encoding",
                    "UTF-8",
                    "-cp",
                    System.getProperty("java.class.path"),
                    "-d",
                    folder + ""));
            for (String source : sources) {
                Matcher name = CLASS_NAME.matcher(source);
                if (!name.find()) {
                    throw new IllegalArgumentException("There is no public class in " + source);
                }
                arguments.add(Files.writeString(folder.resolve(name.group(1) + ".java"), source) + "");
            }
            javac(arguments);
            collectClasses(folder);
            return this;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Writes the jar, straight over any file that is there, as a build would. */
    public Path writeTo(Path jar) throws IOException {
        Files.createDirectories(jar.toAbsolutePath().getParent());
        files.put("META-INF/MANIFEST.MF", manifest.toString().getBytes(StandardCharsets.UTF_8));
        try (OutputStream file = Files.newOutputStream(jar);
                ZipOutputStream zip = new ZipOutputStream(file)) {
            for (Map.Entry<String, byte[]> entry : files.entrySet()) {
                zip.putNextEntry(new ZipEntry(entry.getKey()));
                zip.write(entry.getValue());
            }
        }
        return jar;
    }

    private static void javac(List<String> arguments) {
        StringWriter log = new StringWriter();
        PrintWriter out = new PrintWriter(log);
        if (ToolProvider.findFirst("javac").orElseThrow().run(out, out, arguments.toArray(String[]::new)) != 0) {
            throw new IllegalArgumentException(log.toString());
        }
    }

    private void collectClasses(Path folder) throws IOException {
        try (Stream<Path> walk = Files.walk(folder)) {
            for (Path path : walk.sorted(Comparator.reverseOrder()).toList()) {
                if (path.toString().endsWith(".class")) {
                    file(folder.relativize(path).toString().replace(File.separatorChar, '/'), Files.readAllBytes(path));
                }
                Files.delete(path);
            }
        }
    }
}
