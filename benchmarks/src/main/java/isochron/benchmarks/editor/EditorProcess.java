package isochron.benchmarks.editor;

import isochron.app.editor.preferences.Preferences;
import isochron.app.editor.session.Session;
import isochron.app.editor.window.EditorApp;
import isochron.app.jvm.LiveTuning;
import isochron.engine.audio.AudioSettings;
import isochron.engine.file.PatchFile;
import isochron.engine.io.UserFolders;
import isochron.engine.patch.Patch;
import isochron.engine.plugin.Plugins;
import isochron.testing.ChildJvm;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** An editor in a JVM and a user folder of its own, which prints its timings to the JVM that started it. */
final class EditorProcess {
    private static final String REPORT = "timing";

    private EditorProcess() {}

    /** Runs a main class, with the file of a patch as its argument, and gives its timings by name. */
    static Map<String, Elapsed> measure(Class<?> main, Patch patch) throws IOException, InterruptedException {
        Path home = Files.createTempDirectory("isochron-editor");
        try {
            Path file = home.resolve("large" + PatchFile.EXTENSION);
            PatchFile.write(patch, file);
            // With the options of this JVM, which are the launcher's.
            List<String> command =
                    new ArrayList<>(ManagementFactory.getRuntimeMXBean().getInputArguments());
            command.add(
                    0, Path.of(System.getProperty("java.home"), "bin", "java").toString());
            command.addAll(List.of("-Dprism.order=sw", "-Disochron.home=" + home));
            command.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName(), file.toString()));
            ChildJvm.Exit exit = ChildJvm.run(new ProcessBuilder(command));
            if (exit.status() != 0) {
                throw new IOException(exit.output()
                        .strip()
                        .lines()
                        .reduce((first, last) -> last)
                        .orElse("no window"));
            }
            return exit.output()
                    .lines()
                    .map(line -> line.split(" ", -1))
                    .filter(words -> words[0].equals(REPORT))
                    .collect(Collectors.toMap(
                            words -> words[1],
                            words -> new Elapsed(Double.parseDouble(words[2]), Double.parseDouble(words[3]))));
        } finally {
            try (Stream<Path> files = Files.walk(home)) {
                files.sorted(Comparator.reverseOrder())
                        .forEach(file -> file.toFile().delete());
            }
        }
    }

    /** Opens a silent editor, gives it to a thread that works it, and ends the JVM when that has finished. */
    static void open(Consumer<Session> work) throws IOException {
        LiveTuning.apply();
        Thread.setDefaultUncaughtExceptionHandler((thread, fault) -> {
            System.out.println(fault.getMessage());
            System.exit(1);
        });
        new Preferences(UserFolders.current()).setAudio(AudioSettings.SILENT);
        EditorApp.open(
                Plugins.load(List.of()),
                null,
                session -> new Thread(() -> {
                            work.accept(session);
                            Runtime.getRuntime().halt(0); // The patch has changes that nobody wants to be asked about.
                        })
                        .start());
    }

    static void report(String name, Elapsed timing) {
        System.out.println(REPORT + " " + name + " " + timing.wallMillis() + " " + timing.processorMillis());
    }
}
