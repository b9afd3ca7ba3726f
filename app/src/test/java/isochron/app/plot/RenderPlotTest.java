package isochron.app.plot;

import static isochron.app.analysis.Waves.sine;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import isochron.app.analysis.Waves;
import isochron.testing.Measure;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RenderPlotTest {
    private static final int RATE = 48_000;

    @TempDir
    Path folder;

    @Test
    void eachToneIsDrawnAtItsTimeFrequencyAndLevel() throws IOException {
        RenderPlot plot = new RenderPlot("two tones", RATE, 1);
        plot.add(new float[][] {Waves.of(4 * RATE, i -> sine(200 * i / RATE))}, 4 * RATE);
        plot.add(new float[][] {Waves.of(4 * RATE, i -> 0.5 * sine(2000 * i / RATE))}, 4 * RATE);
        BufferedImage image = drawn(plot);

        // Three decades from 20 Hz: 200 Hz is a third of the way up, and 2 kHz two thirds.
        Rectangle area = RenderPlot.SPECTROGRAM;
        int early = area.x + area.width * 45 / 100;
        int late = area.x + area.width * 55 / 100;
        assertThat(brightestHeight(image, early)).isCloseTo(1 / 3.0, within(0.01));
        assertThat(brightestHeight(image, late)).isCloseTo(2 / 3.0, within(0.01));
        assertThat(waveformHeight(image, late) / waveformHeight(image, early)).isCloseTo(0.5, within(0.02));
    }

    @Test
    void aLongSoundTakesNoMoreMemory() {
        RenderPlot plot = new RenderPlot("long", RATE, 2);
        float[][] second = {Waves.noise(RATE), Waves.noise(RATE)};
        // Keeping the second would take 384,000 bytes.
        assertThat(Measure.allocatedBytesOnceWarm(3, () -> plot.add(second, RATE)))
                .isLessThan(4000);
    }

    @Test
    void noSoundAtAllStillGivesAPicture() throws IOException {
        Rectangle area = RenderPlot.SPECTROGRAM;
        assertThat(drawn(new RenderPlot("empty", RATE, 5)).getRGB(area.x + 9, area.y + 9))
                .isEqualTo(Palette.EMBER.at(0));
    }

    private BufferedImage drawn(RenderPlot plot) throws IOException {
        plot.write(folder.resolve("plot.png"));
        return ImageIO.read(folder.resolve("plot.png").toFile());
    }

    private static double brightestHeight(BufferedImage image, int x) {
        Rectangle area = RenderPlot.SPECTROGRAM;
        int row = IntStream.range(0, area.height)
                .boxed()
                .max(Comparator.comparingInt(y -> image.getRGB(x, area.y + y) & 0xff00))
                .orElseThrow();
        return 1 - (row + 0.5) / area.height;
    }

    private static double waveformHeight(BufferedImage image, int x) {
        return (double) IntStream.range(0, RenderPlot.SPECTROGRAM.y)
                .filter(y -> image.getRGB(x, y) == Figure.ACCENT)
                .count();
    }
}
