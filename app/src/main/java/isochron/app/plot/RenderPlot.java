package isochron.app.plot;

import java.awt.Rectangle;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;

/**
 * The waveform and the spectrogram of a sound of any length, gathered in constant memory. Two channels get a waveform each,
 * and more are summed.
 */
public final class RenderPlot {
    private static final int LEFT = 72;
    private static final int TOP = 48;
    private static final int WIDTH = 1024;
    private static final int WAVEFORM_HEIGHT = 192;
    private static final int SPECTROGRAM_HEIGHT = 384;
    private static final int GAP = 16;

    static final Rectangle SPECTROGRAM = new Rectangle(LEFT, TOP + WAVEFORM_HEIGHT + GAP, WIDTH, SPECTROGRAM_HEIGHT);

    /** At 48 kHz a window of 4096 samples: it parts the harmonics of a bass note, and still shows a rhythm. */
    private static final double WINDOW_SECONDS = 0.085;

    /** The spectra of a short sound overlap this much. A long one's overlap less, down to a half. */
    private static final int HOPS_PER_WINDOW = 32;

    private final String title;
    private final double sampleRate;
    private final int channels;
    private final int lanes;
    private final SpectrumBands bands;

    /** For each lane, its greatest sample and the negative of its least. */
    private final Peaks waveform;

    private final Peaks spectrogram = new Peaks(2 * WIDTH, SPECTROGRAM_HEIGHT);
    private final float[] extremes;
    private final float[][] recent;
    private final float[] window;
    private final float[] levels = new float[SPECTROGRAM_HEIGHT];
    private long frames;
    private long heard;
    private long hops;

    public RenderPlot(String title, double sampleRate, int channels) {
        this.title = title;
        this.sampleRate = sampleRate;
        this.channels = channels;
        lanes = channels == 2 ? 2 : 1;
        window = new float[Integer.highestOneBit((int) Math.max(256, 1.5 * WINDOW_SECONDS * sampleRate))];
        bands = new SpectrumBands(SPECTROGRAM_HEIGHT, window.length, sampleRate);
        waveform = new Peaks(8 * WIDTH, 2 * lanes);
        extremes = new float[2 * lanes];
        recent = new float[lanes][window.length];
    }

    /** Takes the next frames, as {@code [channel][frame]}. */
    public void add(float[][] sound, int count) {
        for (int i = 0; i < count; i++) {
            for (int lane = 0; lane < lanes; lane++) {
                float sample = 0;
                for (int channel = lane; channel < channels; channel += lanes) {
                    sample += sound[channel][i];
                }
                extremes[2 * lane] = sample;
                extremes[2 * lane + 1] = -sample;
            }
            waveform.add(extremes);
            hear();
        }
        frames += count;
    }

    /** Saves the picture as a PNG, once all the sound is in. */
    public void write(Path file) throws IOException {
        Arrays.fill(extremes, 0);
        while (heard <= frames + window.length / 2) {
            hear();
        }

        Figure figure = new Figure(LEFT + WIDTH + 104, SPECTROGRAM.y + SPECTROGRAM.height + 52);
        figure.title(title, LEFT, TOP - 18);
        double peak = 0;
        for (int quantity = 0; quantity < extremes.length; quantity++) {
            peak = Math.max(peak, waveform.greatest(quantity, 0, 1));
        }
        String level = peak > 0 ? "peak " + Labels.withUnit(20 * Math.log10(peak), "dB") : "silent";
        String summed = channels > 2 ? "sum of " + channels + " channels, " : "";
        figure.text(summed + level, LEFT + WIDTH, TOP - 18, Figure.Anchor.END);
        double reach = peak > 0 ? AxisScale.roundStep(peak / 1.05) * 1.05 : 1;
        for (int lane = 0; lane < lanes; lane++) {
            drawWaveform(figure, lane, AxisScale.linear(-reach, reach));
        }
        drawSpectrogram(figure, SPECTROGRAM);
        figure.write(file);
    }

    /** Moves the window on by one frame. A spectrum belongs to the window's middle. */
    private void hear() {
        for (int lane = 0; lane < lanes; lane++) {
            recent[lane][(int) (heard % window.length)] = extremes[2 * lane];
        }
        long middle = heard++ - window.length / 2;
        if (middle < 0 || middle % (window.length / HOPS_PER_WINDOW) != 0) {
            return;
        }
        long stride = Math.min(HOPS_PER_WINDOW / 2, Long.highestOneBit(1 + hops / WIDTH));
        if (hops++ % stride == 0) {
            measure();
        }
        spectrogram.add(levels);
    }

    private void measure() {
        int oldest = (int) (heard % window.length);
        Arrays.fill(levels, Float.NEGATIVE_INFINITY);
        for (float[] ring : recent) {
            System.arraycopy(ring, oldest, window, 0, window.length - oldest);
            System.arraycopy(ring, 0, window, window.length - oldest, oldest);
            float[] lane = bands.levels(window);
            for (int band = 0; band < levels.length; band++) {
                levels[band] = Math.max(levels[band], lane[band]);
            }
        }
    }

    private void drawWaveform(Figure figure, int lane, AxisScale scale) {
        int pitch = (WAVEFORM_HEIGHT + GAP) / lanes;
        Rectangle area = new Rectangle(LEFT, TOP + lane * pitch, WIDTH, pitch - GAP);
        figure.fill(area, Figure.WELL);
        for (int x = 0; x < WIDTH; x++) {
            // Each column reaches to the one before, so that a short sound is a line and not dots.
            int before = Math.max(0, x - 1);
            double high =
                    Math.max(waveform.greatest(2 * lane, x, WIDTH), -waveform.greatest(2 * lane + 1, before, WIDTH));
            double low =
                    Math.min(-waveform.greatest(2 * lane + 1, x, WIDTH), waveform.greatest(2 * lane, before, WIDTH));
            int top = (int) Math.round((1 - scale.positionOf(high)) * (area.height - 1));
            int bottom = (int) Math.round((1 - scale.positionOf(low)) * (area.height - 1));
            figure.fill(new Rectangle(area.x + x, area.y + top, 1, bottom - top + 1), Figure.ACCENT);
        }
        figure.axisLeft(area, scale, lanes == 1 ? "level" : "channel " + (lane + 1));
    }

    private void drawSpectrogram(Figure figure, Rectangle area) {
        int[] pixels = new int[area.width * area.height];
        for (int i = 0; i < pixels.length; i++) {
            float level = spectrogram.greatest(area.height - 1 - i / WIDTH, i % WIDTH, WIDTH);
            pixels[i] = Palette.EMBER.at(SpectrumBands.DECIBELS.positionOf(level));
        }
        figure.pixels(area, pixels);
        figure.axisLeft(area, bands.frequencies(), "frequency (Hz)");
        figure.axisBelow(area, AxisScale.linear(0, Math.max(1, frames) / sampleRate), "time (s)");
        figure.legend(area, Palette.EMBER, SpectrumBands.DECIBELS, "level (dB)");
    }
}
