package isochron.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import isochron.engine.patch.Patch;
import isochron.engine.render.Render;
import isochron.testing.Await;
import isochron.testing.ChildJvm;
import isochron.testing.Measure;
import isochron.testing.PluginJars;
import isochron.testing.PulseServer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("long")
class CommandLineTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            classic.vca  | classic.vcaa | line 7, column 27  | Did you mean "classic.vca"?
            osc.pitch    | osc.pich     | line 11, column 34 | Did you mean "pitch"?
            keys.gate    | key.gate     | line 12, column 14 | Did you mean "keys"?
            "level"      | "levl"       | line 7, column 53  | Did you mean "level"?
            "voices": 2  | "voices": 99 | line 5, column 57  | from 1 to 64
            "format": 1, | "format": 1  | line 3, column 3   | expected a comma
            """)
    void aFaultIsGivenWithItsPlaceAndTheNearestName(String good, String bad, String place, String hint)
            throws IOException {
        Path patch = write(Samples.SINE.replace(good, bad));

        Outcome.of("check", patch).failed(1, patch + ", " + place + ": ", hint);
        Outcome.of("render", patch, "-o", folder.resolve("a.wav")).failed(1, place, hint);
        Outcome.of("play", patch).failed(1, place, hint);
    }

    @Test
    void aValueOutOfRangeIsPlacedButPlays() throws IOException {
        Outcome outcome = Outcome.of("check", write(Samples.SINE.replace("\"width\": 0.25", "\"width\": 7")));

        assertThat(outcome.succeeded().err())
                .startsWith("warning: ")
                .contains("line 6", "width is 7, outside its range");
    }

    @Test
    void checkGoesOnAfterAMissingFileAndOffersItsNeighbour() throws IOException {
        write(Samples.SINE);

        Outcome outcome =
                Outcome.of("check", folder.resolve("sien.isochron"), "fm-bel", "fm-bell", folder.resolve("sine"));

        outcome.failed(1, "no such file. Did you mean \"sine\"?", "Did you mean \"fm-bell\"?");
        assertThat(outcome.out().lines()).containsExactly("fm-bell: ok", folder.resolve("sine") + ": ok");
    }

    @Test
    void textFromAPatchCannotCommandTheTerminal() throws IOException {
        Outcome outcome = Outcome.of("check", write(Samples.SINE.replace("classic.vca", "\\u001b]0;x\\u0007\\nok")));

        assertThat(outcome.err().strip()).contains("\\u001b]0;x").doesNotContainPattern("\\p{Cntrl}");
    }

    @Test
    void badUsageIsToldFromBadInput() throws IOException {
        Outcome.of("rendr").failed(2, "Did you mean \"render\"?");
        Outcome.of("render", "fm-bell").failed(2, "--output");
        Outcome.of("check").failed(2, "PATCH");
        Outcome.of("no-such-patch").failed(1, "no such file");
        Outcome.of(write("{")).failed(1, "line 1");
    }

    @Test
    void helpListsEveryCommand() {
        assertThat(Outcome.of("--help").succeeded().out()).contains("render", "play", "check", "modules", "devices");
        assertThat(Outcome.of("--version").succeeded().out()).startsWith("Isochron ");
        assertThat(Outcome.of("devices").succeeded().out()).contains("Audio outputs", "MIDI inputs");
    }

    @Test
    void modulesAreListedForScripts() {
        JsonObject oscillator =
                JsonParser.parseString(
                                Outcome.of("modules", "--json").succeeded().out())
                        .getAsJsonArray()
                        .asList()
                        .stream()
                        .map(JsonElement::getAsJsonObject)
                        .filter(module -> module.get("type").getAsString().equals("classic.oscillator"))
                        .findFirst()
                        .orElseThrow();

        assertThat(oscillator.getAsJsonArray("inputs").toString())
                .contains("{\"name\":\"freq\"", "\"default\":261.6256");
        assertThat(oscillator.getAsJsonArray("outputs").toString()).contains("{\"name\":\"out\"");
        assertThat(oscillator.getAsJsonArray("settings").toString())
                .contains("\"sine\",\"triangle\",\"saw\",\"pulse\"");
    }

    @Test
    void pluginsAreTakenBeforeOrAfterTheCommand() throws IOException {
        PluginJars.withModule("acme", "1", "acme.gain", "in[i]").writeTo(folder.resolve("acme.jar"));

        assertThat(Outcome.of("--plugins", folder, "modules").succeeded().out()).contains("acme.gain");
        assertThat(Outcome.of("modules", "--plugins", folder).succeeded().out()).contains("acme.gain");
        assertThat(Outcome.of("modules").succeeded().out())
                .contains("core.output")
                .doesNotContain("acme.gain");
    }

    @Test
    void playEndsWithItsSong() throws Exception {
        Path song = Samples.song(folder.resolve("song.mid"));

        Outcome outcome = Outcome.of("play", write(Samples.SINE), "--midi", song, "--device", "none");

        assertThat(outcome.succeeded().out()).startsWith("Playing ");
        assertThat(outcome.err()).contains("drum channel 10");
    }

    @Test
    void devicesTestPlaysAndReportsWhatTheDeviceGave() throws Exception {
        try (PulseServer server = new PulseServer(folder)) {
            server.start();
            PulseServer.Tape tape = server.record();

            Process test = server.java(List.of(), Main.class, "devices", "--test", "--buffer", "4096");
            String report = new String(test.getInputStream().readAllBytes(), UTF_8);

            assertThat(test.waitFor()).isZero();
            assertThat(report)
                    .contains(
                            "System: Linux",
                            "Java: " + Runtime.version(),
                            "Vectors: ",
                            "48000.0 Hz",
                            "Buffer: 4096 frames",
                            "Dropouts: ")
                    .containsPattern("own count is [1-9][0-9.]+ ms");
            assertThat(Measure.peak(tape.between(0, tape.frames()))).isBetween(0.02, 0.9);
        }
    }

    @Test
    void devicesTestWithoutADeviceFails() {
        Outcome outcome = Outcome.of("devices", "--test", "--device", "none");

        assertThat(outcome.status()).isEqualTo(1);
        assertThat(outcome.out()).contains("Java: ");
    }

    @Test
    void oversampleTakesOnlyItsFourValues() {
        Outcome outcome = Outcome.of(
                "render",
                "welcome",
                "--oversample",
                "3",
                "-o",
                folder.resolve("a.wav").toString());

        assertThat(outcome.status()).isEqualTo(2);
        assertThat(outcome.err()).contains("1, 2, 4 or 8");
    }

    @Test
    void playReachesTheSpeakersInTune() throws Exception {
        assumeTrue(PulseServer.isInstalled(), "PulseAudio is not installed");
        try (PulseServer server = new PulseServer(folder)) {
            server.start();
            PulseServer.Tape tape = server.record();
            server.java(
                    List.of("-XX:TieredStopAtLevel=1"),
                    Main.class,
                    "play",
                    write(Samples.SINE).toString(),
                    "--set=amp.level=1",
                    "--set=osc.freq=440");
            Await.until("sound", () -> Measure.peak(tape.next(0.1)) > 0.2);
            List<Double> periods = new ArrayList<>();
            Await.until("fifteen periods", () -> {
                double[] crossings = Measure.risingCrossings(tape.next(0.01), 0.01);
                if (crossings.length > 1) {
                    periods.add(crossings[1] - crossings[0]);
                }
                return periods.size() == 15;
            });
            Collections.sort(periods);

            // The median, since a loaded machine may drop out.
            assertThat(Measure.cents(PulseServer.RATE / periods.get(7), 440)).isCloseTo(0, within(1.0));
        }
    }

    /** Also shows that a render does not load JavaFX. */
    @ParameterizedTest
    @ValueSource(strings = {"de", "tr"})
    @EnabledOnOs(OS.LINUX)
    void anotherLocaleCaseAndPathGiveTheSameFile(String language) throws Exception {
        Path plain = folder.resolve("plain.wav");
        Outcome.of("render", write(Samples.SINE), "-o", plain, "--seconds=0.5", "--set=osc.freq=100.5", "--format=f32")
                .succeeded();
        Files.writeString(folder.resolve("loud"), Samples.SINE.toUpperCase(Locale.ROOT));
        // The shell makes the names, so that the test does not depend on the locale of its own JVM.
        String script = """
                name=$(printf 'caf\\303\\251 \\304\\260\\303\\237'); mkdir "$name"; mv loud "$name/$name.isochron"
                "$@" "$name/$name.isochron" -o "$name/$name.wav" && mv "$name/$name.wav" other.wav; rm -r "$name"
                """;
        ProcessBuilder child = new ProcessBuilder("sh", "-c", script, "sh").directory(folder.toFile());
        List<String> options = List.of("-Duser.language=" + language, "-verbose:class");
        child.command()
                .addAll(ChildJvm.command(
                        options, Main.class, "render", "--seconds=0.5", "--set=OSC.freq=100.5", "--format=F32"));
        child.environment().put("LC_ALL", "C.UTF-8");

        String output = ChildJvm.run(child).output();

        assertThat(output.lines().filter(line -> line.contains("café İß.wav: 0.50 s")))
                .hasSize(1);
        assertThat(output.lines().filter(line -> line.contains("] javafx."))).isEmpty();
        assertThat(folder.resolve("other.wav")).hasSameBinaryContentAs(plain);
    }

    @Test
    void theWordsOfAnEquationNeverReachItsGeneratedClass() {
        String hostile =
                "param this = 1 # \");System.exit(1);//\nsuper' = this*java_lang; java_lang' = -super; start super = 1";

        assertThat(soundOf(hostile)).isEqualTo(soundOf("param a = 1; x' = a*y; y' = -x; start x = 1"));
        assertThat(Measure.peak(soundOf(hostile))).isGreaterThan(0.1);
    }

    private Path write(String text) throws IOException {
        return Files.writeString(folder.resolve("sine.isochron"), text);
    }

    private static float[] soundOf(String system) {
        Patch patch = Patch.EMPTY.add("e", "nonlinear.equation").configure("e.system", system);
        return Render.of(patch).seconds(0.05).tap("e.out").toArrays()[0];
    }
}
