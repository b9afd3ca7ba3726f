package isochron.app.plugin;

import isochron.api.ModuleType;
import isochron.engine.io.AtomicFile;
import isochron.engine.io.BadInputException;
import isochron.engine.io.FileFaults;
import java.io.IOException;
import java.io.InputStream;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A new plugin's Maven project. It takes copies of Isochron's jars along, so that it needs no registry to have them. */
final class PluginProject {
    /** A jar that the project needs, found by a class in it. */
    private record Library(String name, String className) {}

    private static final List<Library> LIBRARIES = List.of(
            new Library("isochron-module-api", "isochron.api.ModuleType"),
            new Library("isochron-dynamics", "isochron.dynamics.language.Equations"),
            new Library("isochron-module-flow", "isochron.flow.Flow"),
            new Library("isochron-engine", "isochron.engine.catalog.Catalog"),
            new Library("asm", "org.objectweb.asm.ClassWriter"),
            new Library("gson", "com.google.gson.Gson"));

    private final Path folder;
    private final String kind;
    private final String name;

    PluginProject(Path folder, boolean oscillator) {
        this.folder = folder;
        kind = oscillator ? "oscillator" : "effect";
        name = nameFrom(String.valueOf(folder.toAbsolutePath().normalize().getFileName()));
    }

    /** A folder's name as a plugin's: lower-case ASCII words joined by hyphens, beginning with a letter. */
    static String nameFrom(String folderName) {
        String words = Normalizer.normalize(folderName, Normalizer.Form.NFD)
                .replaceAll("\\p{M}", "")
                .toLowerCase(Locale.ROOT)
                .replaceAll("[^a-z0-9]+", "-")
                .replaceAll("^[^a-z]+|-$", "");
        return words.isEmpty() || words.matches("core|classic|nonlinear")
                ? ("my-" + words).replaceAll("-$", "-plugin")
                : words;
    }

    String name() {
        return name;
    }

    /** Writes the project into a folder that is new or empty. */
    void write() throws IOException {
        requireEmpty();
        Map<String, byte[]> files = new LinkedHashMap<>();
        for (Library library : LIBRARIES) {
            files.put("lib/" + library.name() + ".jar", Files.readAllBytes(jarOf(library)));
        }
        String source = "/java/" + packageName().replace('.', '/') + "/" + className();
        files.put("pom.xml", filled("pom.xml"));
        files.put("README.md", filled("README.md"));
        files.put(".gitignore", bytes("target/\n"));
        files.put(name + ".isochron", filled(kind + ".isochron"));
        files.put("src/main" + source + ".java", filled(kind + ".java"));
        files.put("src/test" + source + "Test.java", filled(kind + "-test.java"));
        files.put(
                "src/main/resources/META-INF/services/isochron.api."
                        + (kind.equals("effect") ? "ModuleType" : "ModuleCollection"),
                bytes(packageName() + "." + className() + "\n"));
        for (Map.Entry<String, byte[]> file : files.entrySet()) {
            Path path = folder.resolve(file.getKey());
            try {
                Files.createDirectories(path.toAbsolutePath().getParent());
            } catch (IOException e) {
                throw FileFaults.writing(path, e);
            }
            AtomicFile.write(path, file.getValue());
        }
    }

    private void requireEmpty() throws IOException {
        if (Files.isDirectory(folder)) {
            try (Stream<Path> files = Files.list(folder)) {
                if (files.anyMatch(file -> !file.endsWith(".git"))) {
                    throw new BadInputException(folder, "this folder is not empty; name a new one");
                }
            }
        } else if (Files.exists(folder)) {
            throw new BadInputException(folder, "this is a file; name a new folder");
        }
    }

    /** The suffix keeps a name such as "new" from being a Java keyword. */
    private String packageName() {
        return name.replace("-", "") + "plugin";
    }

    private String className() {
        return kind.equals("effect") ? "Wavefolder" : "Oscillators";
    }

    private byte[] filled(String template) throws IOException {
        try (InputStream in = Objects.requireNonNull(PluginProject.class.getResourceAsStream(template + ".template"))) {
            return bytes(new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .replace("@NAME@", name)
                    .replace("@PACKAGE@", packageName())
                    .replace("@API@", Integer.toString(ModuleType.API_VERSION))
                    .replace("@LIBRARIES@\n", dependencies()));
        }
    }

    private static String dependencies() {
        return LIBRARIES.stream()
                .map(library -> """
                        <dependency>
                          <groupId>isochron</groupId>
                          <artifactId>@JAR@</artifactId>
                          <version>1</version>
                          <scope>system</scope>
                          <systemPath>${isochron.lib}/@JAR@.jar</systemPath>
                        </dependency>
                        """.replace("@JAR@", library.name()).indent(4))
                .collect(Collectors.joining());
    }

    private static Path jarOf(Library library) throws IOException {
        try {
            Class<?> member = Class.forName(library.className(), false, PluginProject.class.getClassLoader());
            Path jar = Path.of(
                    member.getProtectionDomain().getCodeSource().getLocation().toURI());
            if (Files.isRegularFile(jar)) {
                return jar;
            }
            throw new IOException("This Isochron runs from " + jar + ", not from jars; start it with its launcher");
        } catch (ClassNotFoundException | URISyntaxException e) {
            throw new IOException("This Isochron lacks " + library.name() + ".jar; install it again", e);
        }
    }

    private static byte[] bytes(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }
}
