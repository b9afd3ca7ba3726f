package isochron.app.reference;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import isochron.api.Category;
import isochron.api.Input;
import isochron.api.ModuleSpec;
import isochron.api.ModuleType;
import isochron.api.Output;
import isochron.api.Processor;
import isochron.api.Setting;
import isochron.api.Settings;
import isochron.api.Setup;
import isochron.app.Main;
import isochron.app.plot.Figure;
import isochron.engine.catalog.Catalog;
import isochron.testing.Fixtures;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReferenceTest {
    @TempDir
    Path folder;

    @Test
    void theCommittedReferenceIsWhatTheSpecsSay() throws IOException {
        Path committed = Fixtures.checkout().resolve("docs/modules");
        Reference reference = new Reference(Catalog.builtIn());
        reference
                .pages()
                .forEach((name, text) -> assertThat(committed.resolve(name))
                        .as("A spec has changed. Run: ./isochron reference docs/modules --text-only")
                        .usingCharset(UTF_8)
                        .hasContent(text));
        try (Stream<Path> files = Files.walk(committed)) {
            assertThat(files.filter(Files::isRegularFile))
                    .as("A module has come or gone. Empty docs/modules, and run: ./isochron reference docs/modules")
                    .containsExactlyInAnyOrderElementsOf(Stream.concat(
                                    reference.pages().keySet().stream(),
                                    reference.pictured().stream().map(Reference::pictureFile))
                            .map(committed::resolve)
                            .toList());
        }
    }

    @Test
    void anEntryHasAllThatTheSpecSays() {
        ModuleSpec spec = ModuleSpec.named("acme.folder", "Wave folder")
                .in(Category.SHAPERS)
                .describedAs("Folds |x| back.")
                .withEquations("out = sin(drive * in)")
                .citing("A. Author, Folding")
                .with(
                        Input.audio("in"),
                        Input.knob("drive", 1, 10)
                                .limitedTo(0, 100)
                                .startingAt(2.5)
                                .unit("dB")
                                .help("Gain"),
                        Output.OUT.mono(),
                        Setting.choice("curve", "soft", "hard"));
        ModuleType type = new ModuleType() {
            @Override
            public ModuleSpec spec(Settings settings) {
                return spec;
            }

            @Override
            public Processor create(Setup setup) {
                return block -> {};
            }
        };
        Reference reference = new Reference(Catalog.EMPTY.with(type));

        assertThat(reference.pages()).containsOnlyKeys("README.md", "shapers.md");
        assertThat(reference.pages().get("README.md")).contains("[Wave folder](shapers.md#wave-folder)");
        assertThat(reference.pages().get("shapers.md"))
                .containsSubsequence(
                        "## Wave folder",
                        "`acme.folder`. Folds \\|x\\| back.",
                        "```\nout = sin(drive * in)\n```",
                        "| `in` | audio | 0 |",
                        "| `drive` | 1 to 10 dB (0 to 100) | 2.5 | Gain |",
                        "| `out` | audio, one voice |",
                        "| `curve` | `soft`, `hard` | `soft` |",
                        "Source: A. Author, Folding");
    }

    @Test
    void thePictureOfACircleIsARingWithADarkMiddle() throws IOException {
        Catalog catalog = Catalog.builtIn();
        Path file = folder.resolve("circle.png");
        ModulePicture.write(
                catalog.find("nonlinear.van-der-pol-circle").orElseThrow().spec(), catalog, file);
        BufferedImage image = ImageIO.read(file.toFile());
        assertThat(image.getRGB(108, 108)).isEqualTo(Figure.WELL);
        assertThat((image.getRGB(108 + 74, 108) >> 8) & 0xff)
                .as("green on the ring")
                .isGreaterThan(80);
    }

    @Test
    void theCommandReplacesItsOwnPagesButNobodyElses() throws IOException {
        assertThat(writeText()).isZero();
        assertThat(writeText()).isZero();
        assertThat(folder.resolve("cycles.md")).content().contains("`nonlinear.van-der-pol`");

        Files.writeString(folder.resolve("README.md"), "My notes");
        assertThat(writeText()).isEqualTo(1);
        assertThat(folder.resolve("README.md")).hasContent("My notes");
    }

    private int writeText() {
        PrintWriter unread = new PrintWriter(new StringWriter());
        return Main.run(unread, unread, "reference", folder.toString(), "--text-only");
    }
}
