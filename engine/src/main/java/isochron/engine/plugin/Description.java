package isochron.engine.plugin;

import isochron.api.ModuleCollection;
import isochron.api.ModuleType;
import isochron.engine.catalog.Origin;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.lang.module.ModuleDescriptor;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What a jar says of itself, read without running any of it.
 *
 * @param apiVersion the {@link ModuleType#API_VERSION} that it needs
 * @param providers the classes that it lists, in {@code module-info} or in {@code META-INF/services}
 */
record Description(Origin origin, int apiVersion, List<String> providers) {
    private static final Pattern FILE_NAME = Pattern.compile("(.+?)(?:-(\\d.*?))?(?:\\.(?i:jar))?");
    private static final List<String> SERVICES = List.of(ModuleCollection.class.getName(), ModuleType.class.getName());

    /** The name and version in a file name such as {@code acme-1.2.jar}. */
    static Origin originOf(Path jar) {
        String fileName = String.valueOf(jar.getFileName());
        Matcher parts = FILE_NAME.matcher(fileName);
        return parts.matches()
                ? new Origin(parts.group(1), Objects.requireNonNullElse(parts.group(2), ""))
                : new Origin(fileName, "");
    }

    static Description of(Path jar, Map<String, byte[]> files) throws IOException {
        Attributes manifest = new Manifest(
                        new ByteArrayInputStream(files.getOrDefault(JarFile.MANIFEST_NAME, new byte[0])))
                .getMainAttributes();
        Origin named = originOf(jar);
        Origin origin = new Origin(
                value(manifest, "Implementation-Title", named.name()),
                value(manifest, "Implementation-Version", named.version()));
        String api = value(manifest, "Isochron-Api", "1");
        if (!api.matches("\\d{1,9}")) {
            throw new IOException("Isochron-Api in its manifest must be a whole number, but is " + api);
        }
        return new Description(origin, Integer.parseInt(api), providers(files));
    }

    private static String value(Attributes manifest, String name, String otherwise) {
        String value = manifest.getValue(name);
        return value == null || value.isBlank() ? otherwise : value.strip();
    }

    private static List<String> providers(Map<String, byte[]> files) {
        Set<String> providers = new LinkedHashSet<>();
        byte[] moduleInfo = files.get("module-info.class");
        for (String service : SERVICES) {
            if (moduleInfo != null) {
                ModuleDescriptor.read(ByteBuffer.wrap(moduleInfo)).provides().stream()
                        .filter(provides -> provides.service().equals(service))
                        .forEach(provides -> providers.addAll(provides.providers()));
            }
            new String(files.getOrDefault("META-INF/services/" + service, new byte[0]), StandardCharsets.UTF_8)
                    .lines()
                    .map(line -> line.replaceAll("#.*|\\uFEFF", "").strip())
                    .filter(line -> !line.isEmpty())
                    .forEach(providers::add);
        }
        return List.copyOf(providers);
    }
}
