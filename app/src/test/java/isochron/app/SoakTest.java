package isochron.app;

import static isochron.app.Samples.RATE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import isochron.api.Input;
import isochron.api.ModuleSpec;
import isochron.app.editor.model.PatchEditor;
import isochron.engine.catalog.Catalog;
import isochron.engine.circuit.Unit;
import isochron.engine.io.UserFolders;
import isochron.engine.midi.Midi;
import isochron.engine.patch.Patch;
import isochron.engine.patch.PatchModule;
import isochron.engine.plugin.Plugins;
import isochron.engine.schedule.Synth;
import isochron.engine.schedule.Timing;
import isochron.testing.ChildJvm;
import isochron.testing.Measure;
import isochron.testing.PluginJars;
import isochron.testing.Spectrum;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.ref.WeakReference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * A long performance, run faster than real time: random notes, edits with every kind of module, undos and plugin
 * reloads. {@code -Disochron.soak.seconds=3600} makes it an hour of sound.
 */
@Tag("long")
class SoakTest {
    private static final int SHORT_SECONDS = 20;

    @Test
    void heapAndThreadsStayFlatAndTheLastNoteIsInTune(@TempDir Path folder) throws Exception {
        List<PluginJars> builds = List.of(
                PluginJars.withModule("acme", "1", "acme.gain", "in[i] * 0.5"),
                PluginJars.withModule("acme", "2", "acme.gain", "in[i] * 0.25"));
        for (int build = 0; build < builds.size(); build++) {
            builds.get(build).writeTo(folder.resolve("build" + build));
        }
        int seconds = Integer.getInteger("isochron.soak.seconds", SHORT_SECONDS);
        // A short run would end before the vector kernels were compiled.
        List<String> options = seconds > SHORT_SECONDS
                ? List.of("-Xmx512m", "--add-modules=jdk.incubator.vector", "-XX:TieredStopAtLevel=4")
                : List.of("-Xmx512m");

        ChildJvm.Exit exit = ChildJvm.run(
                new ProcessBuilder(ChildJvm.command(options, Performance.class, folder, seconds)),
                ChildJvm.PATIENCE.plusSeconds(2L * seconds));

        System.out.print(exit.output());
        assertThat(exit.status()).as(exit.output()).isZero();
    }

    /** In a JVM of its own, whose heap and threads are nobody else's. */
    static final class Performance {
        private static final int STEPS_PER_SECOND = 8;
        private static final int STEPS_PER_EDIT = 2;
        private static final int STEPS_PER_RELOAD = 16;
        private static final int MAX_ADDED_MODULES = 4;

        /** Room for the classes and tables of modules that are first used in the second half. */
        private static final long HEAP_SLACK_BYTES = 4 << 20;

        /** Calibration and the warming of kernels have threads that come and go. */
        private static final int BACKGROUND_WORKERS = 2;

        private static final Patch VOICE = Patch.EMPTY
                .add("keys", "core.midi-in")
                .add("osc", "nonlinear.van-der-pol")
                .add("env", "classic.adsr")
                .add("amp", "classic.vca")
                .add("gain", "acme.gain")
                .add("out", "core.output")
                .configure("keys.voices", 4)
                .set("amp.level", 0)
                .connect("keys.pitch", "osc.pitch")
                .connect("keys.gate", "env.gate")
                .connect("env.out", "amp.level")
                .connect("osc.out", "amp.in")
                .connect("amp.out", "gain.in")
                .connect("gain.out", "out.left");

        private final Random random = new Random(1);
        private final Synth synth = new Synth(Timing.live(RATE));

        private final List<WeakReference<ClassLoader>> loaders = new ArrayList<>();
        private final Path folder;
        private final Plugins plugins;
        private final PatchEditor editor;
        private int added;

        private Performance(Path folder) throws IOException {
            this.folder = folder;
            plugins = Plugins.load(List.of(folder));
            editor = new PatchEditor(plugins.catalog(), UserFolders.under(folder.resolve("home")));
            editor.addListener(change -> synth.load(editor.circuit()));
            reload();
            editor.open(VOICE);
        }

        public static void main(String[] args) throws IOException {
            Performance performance = new Performance(Path.of(args[0]));
            int halfSteps = Integer.parseInt(args[1]) * STEPS_PER_SECOND / 2;

            performance.improvise(halfSteps);
            long heap = liveHeapBytes();
            int threads = ManagementFactory.getThreadMXBean().getPeakThreadCount();
            performance.improvise(halfSteps);
            long laterHeap = liveHeapBytes();
            int laterThreads = ManagementFactory.getThreadMXBean().getThreadCount();
            double cents = performance.lastNote().centsFrom(440);

            System.out.println("heap " + (heap >> 10) + " -> " + (laterHeap >> 10) + " kB, threads " + threads + " -> "
                    + laterThreads + ", " + performance.loaders.size() + " reloads, last note " + cents + " cents");
            assertThat(laterHeap).isLessThan(heap + HEAP_SLACK_BYTES);
            assertThat(laterThreads).isLessThanOrEqualTo(threads + BACKGROUND_WORKERS);
            assertThat(performance.loaders.stream().filter(loader -> !loader.refersTo(null)))
                    .as("plugin builds still in memory")
                    .hasSize(1);
            assertThat(cents).isCloseTo(0, within(0.5));
        }

        /** Ends where it began, with the plain voice and every key up. */
        private void improvise(int steps) throws IOException {
            for (int step = 1; step <= steps; step++) {
                int status = random.nextBoolean() ? Midi.NOTE_ON : Midi.NOTE_OFF;
                synth.midi(random.nextInt(1000), 0, status, 48 + random.nextInt(12), 1 + random.nextInt(127));
                synth.midi(0, 0, Midi.PITCH_BEND, 0, random.nextInt(128));
                synth.midi(0, 0, Midi.CONTROL_CHANGE, Midi.SUSTAIN, random.nextInt(80));
                if (step % STEPS_PER_RELOAD == 0) {
                    reload();
                } else if (step % STEPS_PER_EDIT == 0) {
                    editOrUndo();
                }
                assertThat(Measure.peak(play(1.0 / STEPS_PER_SECOND))).isLessThanOrEqualTo(1);
            }
            editor.edit("Back to the voice", patch -> VOICE);
            synth.midi(0, 0, Midi.PITCH_BEND, 0, 64);
            synth.midi(0, 0, Midi.CONTROL_CHANGE, Midi.SUSTAIN, 0);
            for (int key = 48; key < 60; key++) {
                synth.midi(0, 0, Midi.NOTE_OFF, key, 0);
            }
            play(2);
            assertThat(Measure.peak(play(0.1))).as("a stuck note").isLessThan(1e-4);
        }

        private void editOrUndo() {
            List<PatchModule> modules = editor.patch().modules();
            int choice = random.nextInt(8);
            if (choice < 2) {
                editor.undo();
            } else if (choice < 3) {
                editor.redo();
            } else if (choice < 5) {
                editor.edit("Turn", this::withKnobTurned);
            } else if (modules.size() < VOICE.modules().size() + MAX_ADDED_MODULES) {
                editor.edit("Add", this::withModuleAdded);
            } else {
                editor.edit(
                        "Delete",
                        patch ->
                                patch.remove(modules.get(VOICE.modules().size()).id()));
            }
        }

        private Patch withKnobTurned(Patch patch) {
            Unit unit = any(synth.circuit().units());
            if (unit.spec().inputs().isEmpty()) {
                return patch;
            }
            Input input = any(unit.spec().inputs());
            return patch.set(unit.path() + "." + input.name(), input.valueAt(random.nextDouble()));
        }

        private Patch withModuleAdded(Patch patch) {
            List<Catalog.Entry> entries = plugins.catalog().entries();
            ModuleSpec spec = any(entries).spec();
            String id = "added" + added++;
            Patch result = patch.add(id, spec.type());
            if (!spec.inputs().isEmpty()) {
                result = result.connect("amp.out", id + "." + any(spec.inputs()).name());
            }
            if (!spec.outputs().isEmpty()) {
                result = result.connect(id + "." + any(spec.outputs()).name(), "gain.in", 0.2);
            }
            return result;
        }

        private void reload() throws IOException {
            int build = loaders.size();
            Path jar = Files.write(folder.resolve("acme.jar"), Files.readAllBytes(folder.resolve("build" + build % 2)));
            Files.setLastModifiedTime(jar, FileTime.fromMillis(10_000L * build));
            assertThat(plugins.refresh()).isTrue();
            Object type = plugins.catalog().find("acme.gain").orElseThrow().type();
            loaders.add(new WeakReference<>(type.getClass().getClassLoader()));
            editor.setCatalog(plugins.catalog());
        }

        private Spectrum lastNote() {
            synth.midi(0, 0, Midi.NOTE_ON, 69, 100);
            return Spectrum.settled(play(3), RATE);
        }

        private float[] play(double seconds) {
            float[] left = new float[(int) (seconds * RATE)];
            synth.process(left, new float[left.length], left.length);
            synth.maintain();
            return left;
        }

        private <T> T any(List<T> choices) {
            return choices.get(random.nextInt(choices.size()));
        }

        private static long liveHeapBytes() {
            System.gc();
            System.gc();
            return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
        }
    }
}
