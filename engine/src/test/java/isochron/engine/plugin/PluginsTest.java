package isochron.engine.plugin;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import isochron.engine.catalog.Catalog;
import isochron.engine.circuit.Circuit;
import isochron.engine.patch.Patch;
import isochron.engine.patch.PortRef;
import isochron.engine.render.Render;
import isochron.engine.schedule.Synth;
import isochron.engine.schedule.Tap;
import isochron.engine.schedule.Timing;
import isochron.testing.PluginJars;
import java.io.IOException;
import java.lang.ref.WeakReference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(120)
@Tag("long")
class PluginsTest {
    @TempDir
    Path folder;

    private Path write(String name, String sample) throws IOException {
        return PluginJars.withModule(name, "1.0", "acme." + name, sample).writeTo(folder.resolve(name + ".jar"));
    }

    private Plugins load() {
        return Plugins.load(List.of(folder));
    }

    private static float sample(Catalog catalog, String type) {
        return Render.of(Patch.EMPTY.add("m", type))
                .catalog(catalog)
                .seconds(0.01)
                .tap("m.out")
                .toArrays()[0][0];
    }

    /** The one problem, after checking that a good plugin beside the bad one works. */
    private String problemBesideAGoodPlugin() throws IOException {
        write("good", "0.5");
        Plugins plugins = load();
        assertThat(sample(plugins.catalog(), "acme.good")).isEqualTo(0.5f);
        assertThat(plugins.problems()).hasSize(1);
        return plugins.problems().get(0);
    }

    @Test
    void twoPluginsKeepTheirOwnVersionsOfOneLibrary(@TempDir Path scratch) throws IOException {
        for (int version = 1; version <= 2; version++) {
            // Named like a class of the engine's own Gson, which a plugin must not see either.
            String library =
                    "package com.google.gson; public class Gson { public static int v() { return " + version + "; } }";
            PluginJars jar = PluginJars.named("p" + version, "1")
                    .compile(library, PluginJars.moduleSource("acme.p" + version, "com.google.gson.Gson.v()", ""))
                    .service("acme.Sample");
            if (version == 2) {
                String name = "com/google/gson/Gson.class";
                Path nested = PluginJars.named("gson", "2")
                        .file(name, jar.files().remove(name))
                        .writeTo(scratch.resolve("g.jar"));
                jar.file("lib/gson.jar", Files.readAllBytes(nested));
            }
            jar.writeTo(folder.resolve("p" + version + ".jar"));
        }
        Catalog catalog = load().catalog();
        assertThat(sample(catalog, "acme.p1")).isEqualTo(1);
        assertThat(sample(catalog, "acme.p2")).isEqualTo(2);
    }

    @Test
    void aPluginReadsItsOwnResources() throws IOException {
        String read =
                "static final int N = n(); static int n() { try { return Sample.class.getResourceAsStream(\"n.txt\").read(); }"
                        + " catch (Exception e) { throw new IllegalStateException(e); } }";
        PluginJars.named("res", "1")
                .compile(PluginJars.moduleSource("acme.res", "N", read))
                .service("acme.Sample")
                .file("acme/n.txt", "A".getBytes(UTF_8))
                .writeTo(folder.resolve("res.jar"));
        assertThat(sample(load().catalog(), "acme.res")).isEqualTo(65);
    }

    @Test
    void aCorruptJarIsNamed() throws IOException {
        Files.writeString(folder.resolve("junk-2.0.jar"), "not a jar");
        assertThat(problemBesideAGoodPlugin()).contains("plugin junk", "junk-2.0.jar", "not a jar");
    }

    @Test
    void aPluginForANewerApiIsNamed() throws IOException {
        PluginJars.withModule("future", "1", "acme.future", "0")
                .attribute("Isochron-Api", "99")
                .writeTo(folder.resolve("f.jar"));
        assertThat(problemBesideAGoodPlugin()).contains("plugin future", "newer Isochron", "99");
    }

    @Test
    void aPluginThatCallsWhatThisApiLacksIsNamed() throws IOException {
        PluginJars jar = PluginJars.named("future", "1")
                .compile(
                        "package isochron.api; public class Future { public static int v() { return 1; } }",
                        PluginJars.moduleSource("acme.future", "V", "static final int V = Future.v();"))
                .service("acme.Sample");
        jar.writeTo(folder.resolve("f.jar"));
        assertThat(problemBesideAGoodPlugin()).contains("plugin future", "newer Isochron", "isochron/api/Future");
    }

    @Test
    void aPluginForANewerJavaIsNamed() throws IOException {
        PluginJars jar = PluginJars.withModule("future", "1", "acme.future", "0");
        jar.files().get("acme/Sample.class")[7] = 44 + 60;
        jar.writeTo(folder.resolve("f.jar"));
        assertThat(problemBesideAGoodPlugin()).contains("plugin future", "built for Java 60");
    }

    @Test
    void aPluginCannotTakeATypeThatIsTaken() throws IOException {
        PluginJars.withModule("thief", "1", "core.output", "0").writeTo(folder.resolve("thief.jar"));
        assertThat(problemBesideAGoodPlugin()).contains("plugin thief", "core.output is already taken by Isochron");
    }

    @Test
    void aPluginThatThrowsWhileLoadingIsNamed() throws IOException {
        PluginJars.named("grumpy", "1")
                .compile(PluginJars.moduleSource("acme.grumpy", "0", "static final int N = Integer.parseInt(\"no\");"))
                .service("acme.Sample")
                .writeTo(folder.resolve("grumpy.jar"));
        assertThat(problemBesideAGoodPlugin()).contains("plugin grumpy", "NumberFormatException");
    }

    @Test
    void aPluginThatThrowsWhilePlayingIsNamed() throws IOException {
        write("wild", "in[i + 1_000_000]");
        try (Synth synth = playing(load().catalog(), "acme.wild")) {
            run(synth);
            assertThat(synth.faults().get("m")).contains("plugin wild", "ArrayIndexOutOfBounds");
        }
    }

    @Test
    void aPluginThatHangsIsNamedAndEditsStillReturn() throws Exception {
        String hang =
                "static int hang() { try { Thread.sleep(1_000_000); } catch (InterruptedException e) { } return 0; }";
        PluginJars.named("stuck", "1")
                .compile(PluginJars.moduleSource("acme.stuck", "i == 0 ? hang() : 0", hang))
                .service("acme.Sample")
                .writeTo(folder.resolve("stuck.jar"));
        Synth synth = playing(load().catalog(), "acme.stuck", Timing.live(48_000));
        Thread audio = new Thread(() -> synth.process(new float[64], new float[64], 64));
        audio.start();
        while (synth.hungModule().isEmpty()) {
            audio.join(50);
        }
        assertThat(synth.hungModule()).contains("m");
        assertThat(synth.status("m").text()).contains("hangs");
        synth.load(Circuit.of(Patch.EMPTY, Catalog.EMPTY));
        audio.interrupt();
        audio.join();
    }

    @Test
    void aRebuiltJarReachesTheRunningPatchAndItsOldClassesGo() throws Exception {
        write("live", "level[i] + in[i]");
        try (Plugins plugins = load();
                Synth synth = playing(plugins.catalog(), "acme.live")) {
            Tap tap = synth.tapOutput(PortRef.parse("m.out"), 64);
            synth.load(Circuit.of(
                    synth.circuit().patch().set("m.level", 0.25).connect("m.out", "m.in", 0.5), plugins.catalog()));
            assertThat(settled(synth, tap)).isEqualTo(0.5f);
            var oldLoader = new WeakReference<>(
                    plugins.all().get(0).entries().get(0).type().getClass().getClassLoader());

            Semaphore changes = new Semaphore(0);
            plugins.watch(changes::release);
            Path rebuilt = PluginJars.withModule("live", "1.1", "acme.live", "3 * level[i] + in[i]")
                    .writeTo(folder.resolve(".building"));
            Files.move(rebuilt, folder.resolve("live.jar"), StandardCopyOption.ATOMIC_MOVE);
            assertThat(changes.tryAcquire(60, TimeUnit.SECONDS)).isTrue();
            synth.load(Circuit.of(synth.circuit().patch(), plugins.catalog()));
            assertThat(settled(synth, tap)).isEqualTo(1.5f);

            for (int i = 0; i < 50 && !oldLoader.refersTo(null); i++) {
                run(synth);
                System.gc();
            }
            assertThat(oldLoader.get()).isNull();
        }
    }

    @Test
    void aHalfWrittenJarChangesNothing() throws IOException {
        Path jar = write("half", "0.5");
        Plugins plugins = load();
        Catalog before = plugins.catalog();
        byte[] whole = Files.readAllBytes(jar);
        for (int length : new int[] {0, whole.length / 2, whole.length - 1}) {
            Files.write(jar, Arrays.copyOf(whole, length));
            plugins.refresh();
            assertThat(plugins.catalog()).isSameAs(before);
        }
        assertThat(sample(plugins.catalog(), "acme.half")).isEqualTo(0.5f);
    }

    @Test
    void installingReplacesAnOlderVersionAndRefusesABadJar(@TempDir Path downloads) throws IOException {
        PluginFolder installed = new PluginFolder(folder.resolve("new"));
        installed.install(PluginJars.withModule("acme", "1", "acme.a", "1").writeTo(downloads.resolve("one.jar")));
        installed.install(PluginJars.withModule("acme", "2", "acme.a", "2").writeTo(downloads.resolve("two.jar")));
        Path rival = PluginJars.withModule("rival", "1", "acme.a", "3").writeTo(downloads.resolve("rival.jar"));
        assertThatThrownBy(() -> installed.install(rival)).hasMessageContaining("already taken by acme");

        assertThat(Plugins.load(List.of(installed.path())).all())
                .extracting(Plugin::version)
                .containsExactly("2");
        assertThatThrownBy(() -> installed.remove("acne")).hasMessageContaining("Did you mean \"acme\"?");
        installed.remove("acme");
        assertThat(installed.path()).isEmptyDirectory();
    }

    private static Synth playing(Catalog catalog, String type) {
        return playing(catalog, type, Timing.offline(48_000));
    }

    private static Synth playing(Catalog catalog, String type, Timing timing) {
        Synth synth = new Synth(timing);
        Patch patch = Patch.EMPTY.add("m", type).add("out", "core.output").connect("m.out", "out.left");
        synth.load(Circuit.of(patch, catalog));
        return synth;
    }

    private static void run(Synth synth) {
        synth.process(new float[4800], new float[4800], 4800);
    }

    private static float settled(Synth synth, Tap tap) {
        run(synth);
        float[] last = new float[1];
        tap.read(0, tap.position(), last, 1);
        return Math.round(last[0] * 1e5) / 1e5f;
    }
}
