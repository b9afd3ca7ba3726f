package isochron.app.reference;

import isochron.api.Display;
import isochron.api.Input;
import isochron.api.ModuleSpec;
import isochron.api.Output;
import isochron.app.analysis.SampleRange;
import isochron.app.plot.Figure;
import isochron.app.plot.Palette;
import isochron.app.plot.PhasePortrait;
import isochron.app.plot.SpectrumBands;
import isochron.engine.catalog.Catalog;
import isochron.engine.patch.Patch;
import isochron.engine.render.Render;
import java.awt.Rectangle;
import java.awt.geom.Path2D;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;

/** The picture of a module at its defaults: its portrait and its spectrum. */
final class ModulePicture {
    private static final int RATE = 48_000;

    /** Long enough for a portrait's scale to settle. */
    private static final int SECONDS = 3;

    private static final int WINDOW = 16_384;
    private static final int FRAMES_PER_PICTURE = RATE / 30;

    /** Only the last pictures are painted: the afterglow of earlier ones would be gone. */
    private static final int PAINTED_PICTURES = 8;

    private static final int QUARTER_PERIOD_FRAMES = (int) (RATE / Input.FREQ.initial() / 4);
    private static final Rectangle PORTRAIT = new Rectangle(12, 12, 192, 192);
    private static final Rectangle SPECTRUM = new Rectangle(276, 12, 400, 172);

    private ModulePicture() {}

    static void write(ModuleSpec spec, Catalog catalog, Path file) throws IOException {
        float[] sound =
                play(spec, spec.output(Output.OUT.name()).orElse(spec.outputs().get(0)), catalog);
        // A sound that dies is drawn as it begins.
        int end = SampleRange.of(sound, sound.length - WINDOW, sound.length).isSilent() ? WINDOW : sound.length;
        Optional<Display.Portrait> own = spec.displays().stream()
                .filter(Display.Portrait.class::isInstance)
                .map(Display.Portrait.class::cast)
                .findFirst();
        float[] x = own.map(portrait -> play(spec, portrait.x(), catalog)).orElse(sound);
        float[] y = own.map(portrait -> play(spec, portrait.y(), catalog)).orElseGet(() -> delayed(sound));

        Figure figure = new Figure(SPECTRUM.x + SPECTRUM.width + 20, PORTRAIT.y + PORTRAIT.height + 30);
        drawPortrait(figure, x, y, end == WINDOW ? 2 * FRAMES_PER_PICTURE : end);
        String axes =
                own.map(portrait -> portrait.y() + " against " + portrait.x()).orElse("the sound against itself");
        figure.text(axes, PORTRAIT.getCenterX(), PORTRAIT.getMaxY() + 18, Figure.Anchor.MIDDLE);
        drawSpectrum(figure, Arrays.copyOfRange(sound, end - WINDOW, end));
        figure.write(file);
    }

    private static float[] play(ModuleSpec spec, Output output, Catalog catalog) {
        Patch patch = Patch.EMPTY.add("module", spec.type());
        return Render.of(patch)
                .catalog(catalog)
                .rate(RATE)
                .seconds(SECONDS)
                .tap("module." + output)
                .toArrays()[0];
    }

    private static float[] delayed(float[] sound) {
        float[] later = new float[sound.length];
        System.arraycopy(sound, 0, later, QUARTER_PERIOD_FRAMES, sound.length - QUARTER_PERIOD_FRAMES);
        return later;
    }

    private static void drawPortrait(Figure figure, float[] x, float[] y, int end) {
        PhasePortrait portrait = new PhasePortrait();
        portrait.setColours(Figure.ACCENT, Figure.TEXT);
        int[] pixels = {};
        for (int from = 0; from < end; from += FRAMES_PER_PICTURE) {
            int to = from + FRAMES_PER_PICTURE;
            portrait.add(Arrays.copyOfRange(x, from, to), Arrays.copyOfRange(y, from, to), FRAMES_PER_PICTURE, RATE);
            if (end - from <= PAINTED_PICTURES * FRAMES_PER_PICTURE) {
                pixels = portrait.paint(PORTRAIT.width, (double) FRAMES_PER_PICTURE / RATE);
            }
        }
        figure.fill(PORTRAIT, Figure.WELL);
        figure.pixels(PORTRAIT, pixels);
    }

    private static void drawSpectrum(Figure figure, float[] window) {
        SpectrumBands bands = new SpectrumBands(SPECTRUM.width, WINDOW, RATE);
        float[] levels = bands.levels(window);
        figure.fill(SPECTRUM, Figure.WELL);
        Path2D curve = new Path2D.Double();
        curve.moveTo(SPECTRUM.x, SPECTRUM.getMaxY() - 0.5);
        for (int band = 0; band < levels.length; band++) {
            double height = Math.min(1, SpectrumBands.DECIBELS.positionOf(levels[band])) * (SPECTRUM.height - 1);
            curve.lineTo(SPECTRUM.x + band + 0.5, SPECTRUM.getMaxY() - 0.5 - height);
        }
        curve.lineTo(SPECTRUM.getMaxX(), SPECTRUM.getMaxY() - 0.5);
        figure.fill(curve, Palette.blend(Figure.WELL, Figure.ACCENT, 0.25));
        figure.stroke(curve, Figure.ACCENT, 1);
        figure.axisBelow(SPECTRUM, bands.frequencies(), "frequency (Hz)");
        figure.axisLeft(SPECTRUM, SpectrumBands.DECIBELS, "level (dB)");
    }
}
