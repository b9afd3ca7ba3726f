package isochron.engine.plugin;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import java.util.zip.ZipInputStream;

/**
 * Reads a whole jar into memory. The file can then be rebuilt or deleted while its classes are in use, and a jar that is
 * half written is found out before any of it runs.
 */
final class JarContents {
    private static final int LIMIT_MEGABYTES = 128;

    private final Map<String, byte[]> files = new HashMap<>();
    private int room = LIMIT_MEGABYTES << 20;

    private JarContents() {}

    /** The jar's files by name, and beneath them those of the jars in its {@code lib} folder. */
    static Map<String, byte[]> read(Path jar) throws IOException {
        JarContents contents = new JarContents();
        try (JarFile file = new JarFile(jar.toFile(), false, ZipFile.OPEN_READ, Runtime.version())) {
            for (JarEntry entry : file.versionedStream().toList()) {
                try (InputStream in = file.getInputStream(entry)) {
                    contents.add(entry, in);
                }
            }
        }
        for (String name : contents.files.keySet().stream().sorted().toList()) {
            if (name.startsWith("lib/") && name.endsWith(".jar")) {
                contents.addLibrary(name);
            }
        }
        return contents.files;
    }

    private void addLibrary(String name) throws IOException {
        try (ZipInputStream in = new ZipInputStream(new ByteArrayInputStream(files.remove(name)))) {
            for (ZipEntry entry = in.getNextEntry(); entry != null; entry = in.getNextEntry()) {
                if (!entry.getName().equals("module-info.class")
                        && !entry.getName().equals(JarFile.MANIFEST_NAME)) {
                    add(entry, in);
                }
            }
        }
    }

    private void add(ZipEntry entry, InputStream in) throws IOException {
        byte[] bytes = in.readNBytes(room + 1);
        room -= bytes.length;
        if (room < 0) {
            throw new IOException("it unpacks to more than the limit of " + LIMIT_MEGABYTES + " MB");
        }
        CRC32 crc = new CRC32();
        crc.update(bytes);
        if (entry.getCrc() != -1 && entry.getCrc() != crc.getValue()) {
            throw new ZipException(entry.getName() + " fails its checksum");
        }
        if (!entry.isDirectory()) {
            files.putIfAbsent(entry.getName(), bytes);
        }
    }
}
