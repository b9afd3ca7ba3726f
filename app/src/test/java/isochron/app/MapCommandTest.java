package isochron.app;

import static org.assertj.core.api.Assertions.assertThat;

import isochron.app.plot.Palette;
import isochron.engine.file.PatchFile;
import isochron.engine.patch.Patch;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MapCommandTest {
    private static final String CIRCLE_MAP = "nonlinear.circle-map";

    @TempDir
    Path folder;

    @Test
    void theCircleMapsUsualPictureIsRedInItsUpperCornersAndBlueBelow() throws IOException {
        Path png = folder.resolve("map.png");
        assertThat(Outcome.of("map", CIRCLE_MAP, "--cells", 8, "--size", 256, "-o", png)
                        .succeeded()
                        .out())
                .contains("PeakSparsity of out over freq and k");
        BufferedImage image = ImageIO.read(png.toFile());
        assertThat(List.of(image.getRGB(80, 72), image.getRGB(320, 72))).containsOnly(Palette.SPECTRAL.at(1));
        int low = image.getRGB(150, 310);
        assertThat(low & 0xff).as("blue").isGreaterThan(2 * ((low >> 16) & 0xff));
    }

    @Test
    void aModuleOfAPatchIsMappedAsIfItsKnobsAndSettingsWereGiven() throws IOException {
        Path patch = folder.resolve("loop.isochron");
        PatchFile.write(
                Patch.EMPTY
                        .add("osc", CIRCLE_MAP)
                        .configure("osc.shape", "diamond")
                        .set("osc.tension", 5),
                patch);
        assertThat(plane(patch, "--module", "osc"))
                .isEqualTo(plane(CIRCLE_MAP, "--set", "shape=diamond", "--set", "tension=5"))
                .isNotEqualTo(plane(CIRCLE_MAP));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    nonlinear.circle-mop                 | 1 | Did you mean "nonlinear.circle-map"?
                    nonlinear.hopf -x gama               | 1 | Did you mean "gamma"?
                    nonlinear.hopf -x k=0..9             | 1 | k only goes from
                    nonlinear.hopf -x k=2..1             | 1 | must rise
                    nonlinear.hopf -x k -y k             | 1 | different inputs
                    nonlinear.hopf --tap vv              | 1 | Did you mean "v"?
                    nonlinear.hopf --set tuned=perhaps   | 1 | true or false
                    core.output                          | 1 | two inputs and an output
                    fm-bell --module nothing             | 1 | there is no module "nothing"
                    fm-bell                              | 2 | --module
                    nonlinear.hopf -x k=1-2              | 2 | k=0..1.5
                    nonlinear.hopf --set k=NaN           | 2 | not a number
                    nonlinear.hopf --measure loudness    | 2 | loudness
                    nonlinear.hopf --cells 1             | 2 | --cells must be from
                    """)
    void aWrongRequestIsExplainedAndWritesNothing(String arguments, int status, String words) {
        Path png = folder.resolve("map.png");
        Outcome.of(Stream.concat(Stream.of("map", "-o", png), Stream.of(arguments.split(" ")))
                        .toArray())
                .failed(status, words);
        assertThat(png).doesNotExist();
    }

    @Test
    void aMissingFolderIsReportedBeforeTheWork() {
        Outcome.of("map", CIRCLE_MAP, "--cells", 2048, "-o", folder.resolve("none/map.png"))
                .failed(1, "a folder that exists");
    }

    private int[] plane(Object... arguments) throws IOException {
        Path png = folder.resolve("plane.png");
        Outcome.of(Stream.concat(Stream.of("map", "--cells", 4, "--size", 128, "-o", png), Stream.of(arguments))
                        .toArray())
                .succeeded();
        return ImageIO.read(png.toFile()).getRGB(72, 64, 128, 128, null, 0, 128);
    }
}
