package isochron.app.install;

import isochron.engine.io.AtomicFile;
import isochron.engine.io.BadInputException;
import isochron.engine.io.FileFaults;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/**
 * The built instrument, and the Isochron that it is to start.
 *
 * @param bundles has a folder for each format, with {@code Isochron.FORMAT} in it
 */
record InstrumentFiles(Path bundles, Path launcher) {
    static final List<String> FORMATS = List.of("lv2", "vst3", "clap");

    /** The instrument reads the launcher's path from this file, beside its binary. */
    private static final String LAUNCHER_FILE = "Isochron.launcher";

    /** In a native image, and in a checkout. */
    private static final List<String> PLACES = List.of("lib/daw", "daw/target");

    static InstrumentFiles ofThisProgram() throws IOException {
        try {
            return around(Path.of(InstrumentFiles.class
                    .getProtectionDomain()
                    .getCodeSource()
                    .getLocation()
                    .toURI()));
        } catch (URISyntaxException notAFile) {
            throw new IOException("Isochron cannot tell which folder it is in", notAFile);
        }
    }

    /** Those of the image or the checkout that some code is in. */
    static InstrumentFiles around(Path code) throws IOException {
        for (Path folder = code.toRealPath(); folder != null; folder = folder.getParent()) {
            Path launcher = folder.resolve("isochron");
            for (String place : PLACES) {
                InstrumentFiles files = new InstrumentFiles(folder.resolve(place), launcher);
                if (Files.isRegularFile(launcher)
                        && FORMATS.stream().allMatch(format -> Files.exists(files.bundle(format)))) {
                    return files;
                }
            }
        }
        throw new IOException(
                "this Isochron has no instrument for DAWs. In a checkout of the source, run daw/build first;"
                        + " the .deb has it built, and the zip does not have it");
    }

    /**
     * Copies one format into a folder, which is made if need be, and gives the copy. Each file is replaced in one step, so a
     * host that has the old one loaded goes on with it.
     */
    Path install(String format, Path folder) throws IOException {
        Path bundle = bundle(format);
        Path copy = folder.resolve("Isochron." + format);
        List<Path> files;
        try (Stream<Path> all = Files.walk(bundle)) {
            files = all.filter(Files::isRegularFile).toList();
        }
        for (Path file : files) {
            Path target = copy.resolve(bundle.relativize(file).toString());
            createFolder(target.resolveSibling(""));
            AtomicFile.write(target, Files.readAllBytes(file));
            if (file.equals(bundle) || file.toString().endsWith(".so")) {
                AtomicFile.write(target.resolveSibling(LAUNCHER_FILE), launcher + "\n");
            }
        }
        return copy;
    }

    private Path bundle(String format) {
        return bundles.resolve(format).resolve("Isochron." + format);
    }

    private static void createFolder(Path folder) throws IOException {
        for (Path part = folder; part != null; part = part.getParent()) {
            if (Files.exists(part) && !Files.isDirectory(part)) {
                throw new BadInputException(part, "it is a file, where the instrument needs a folder");
            }
        }
        try {
            Files.createDirectories(folder);
        } catch (IOException failure) {
            throw FileFaults.writing(folder, failure);
        }
    }
}
