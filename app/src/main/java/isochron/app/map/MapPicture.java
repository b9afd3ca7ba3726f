package isochron.app.map;

import isochron.app.analysis.NearestNote;
import isochron.app.plot.AxisScale;
import isochron.app.plot.Palette;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;

/** A map's values at one moment, and their colours. The editor and the PNG both draw from it. Immutable. */
public final class MapPicture {
    /** From one peak to a flat spectrum of 2048 bins. */
    private static final AxisScale SPARSITY_SCALE = AxisScale.logarithmic(1, 1024);

    /** The fraction of the cells, at each end, that may lie off the legend, so that a few odd ones do not flatten the rest. */
    private static final double OUTLIERS = 0.01;

    /** A legend spans at least a whole tone, so that a steady pitch is one colour. */
    private static final double MIN_RATIO = 1.125;

    /** Values within this fraction of each other are the same. Their legend reaches well above them, or they would all be drawn brightest. */
    private static final double FLAT = 0.01;

    private static final double FLAT_HEADROOM = 5;

    /** A legend reaches at least this far, so that rounding errors do not fill it. */
    private static final double MIN_BRIGHTNESS_PERCENT = 10;

    private static final double MIN_AMPLITUDE = 0.01;

    /** Neighbours that differ by more than this fraction of the legend lie across an edge, and are not blended. */
    private static final double EDGE = 0.25;

    /** Semitones are not marked on a map of more octaves than this: the lines would cover it. */
    private static final int MAX_RULED_OCTAVES = 4;

    private static final int INK = 0xff000000;

    private final MapRequest request;
    private final double[] values;
    private final boolean isComplete;
    private final AxisScale legend;

    MapPicture(MapRequest request, double[] values, boolean isComplete) {
        this.request = request;
        this.values = values;
        this.isComplete = isComplete;
        legend = legendFor(request.measure(), values);
    }

    public MapRequest request() {
        return request;
    }

    /** The values that the colours stand for. */
    public AxisScale legend() {
        return legend;
    }

    /** Whether no cell has a value. */
    public boolean isBlank() {
        return Arrays.stream(values).noneMatch(Double::isFinite);
    }

    /** Whether all cells that have a value have the same. */
    public boolean isFlat() {
        DoubleSummaryStatistics all =
                Arrays.stream(values).filter(Double::isFinite).summaryStatistics();
        return all.getMax() - all.getMin() <= FLAT * all.getMax();
    }

    /** The value of the cell at a place, 0..1 from the left and from the bottom; NaN where there is none. */
    public double valueAt(double x, double y) {
        return values[cellAt(y) * request.cells() + cellAt(x)];
    }

    /** The picture as premultiplied ARGB, row by row from the top. Cells with no value are transparent. */
    public int[] pixels(int width, int height, Palette palette) {
        double[] shades = Arrays.stream(values).map(legend::positionOf).toArray();
        double[] smooth = new double[width * height];
        int[] argb = new int[smooth.length];
        for (int i = 0; i < smooth.length; i++) {
            int row = i / width;
            smooth[i] = shadeAt(shades, (i % width + 0.5) / width, 1 - (row + 0.5) / height);
            argb[i] = Double.isNaN(smooth[i]) ? 0 : palette.at(smooth[i]);
        }
        if (request.measure() == MapMeasure.PITCH && isComplete) {
            rule(smooth, argb, width);
        }
        return argb;
    }

    /** Blends the four nearest cells, but for those across an edge. NaN in a cell with no value. */
    private double shadeAt(double[] shades, double x, double y) {
        int side = request.cells();
        double across = Math.max(0, Math.min(side - 1, x * side - 0.5));
        double up = Math.max(0, Math.min(side - 1, y * side - 0.5));
        int column = Math.min((int) across, side - 2);
        int row = Math.min((int) up, side - 2);
        double own = shades[cellAt(y) * side + cellAt(x)];
        double sum = 0;
        double weights = 0;
        for (int corner = 0; corner < 4; corner++) {
            double shade = shades[(row + corner / 2) * side + column + corner % 2];
            if (Math.abs(shade - own) < EDGE) {
                double weight = (corner % 2 == 0 ? column + 1 - across : across - column)
                        * (corner < 2 ? row + 1 - up : up - row);
                sum += weight * shade;
                weights += weight;
            }
        }
        return sum / weights;
    }

    /** Darkens the pixels that lie on the border between two notes. */
    private void rule(double[] shades, int[] argb, int width) {
        double lowest = NearestNote.semitones(legend.from());
        double semitones = NearestNote.semitones(legend.to()) - lowest;
        for (int i = 0; i < shades.length - width; i++) {
            double slope = semitones
                    * Math.hypot(
                            shades[i + (i % width == width - 1 ? -1 : 1)] - shades[i], shades[i + width] - shades[i]);
            double note = lowest + semitones * shades[i] + 0.5;
            double border = Math.rint(note);
            double pixelsAway = Math.abs(note - border) / slope;
            boolean isOctave = Math.floorMod((long) border, 12) == 0;
            double ink = isOctave ? 0.7 * Math.min(1, 1.4 - pixelsAway) : 0.4 * (1 - pixelsAway);
            if (slope < 0.5 && ink > 0 && (isOctave || semitones <= 12 * MAX_RULED_OCTAVES)) {
                argb[i] = Palette.blend(argb[i], INK, ink);
            }
        }
    }

    private int cellAt(double position) {
        return Math.max(0, Math.min(request.cells() - 1, (int) (position * request.cells())));
    }

    private static AxisScale legendFor(MapMeasure measure, double[] values) {
        if (measure == MapMeasure.SPARSITY) {
            return SPARSITY_SCALE;
        }
        double[] sorted =
                Arrays.stream(values).filter(Double::isFinite).sorted().toArray();
        int outliers = (int) (OUTLIERS * sorted.length);
        double low = sorted.length == 0 ? 1 : sorted[outliers];
        double high = sorted.length == 0 ? 1 : sorted[sorted.length - 1 - outliers];
        if (!measure.isLogarithmic()) {
            double least = measure == MapMeasure.BRIGHTNESS ? MIN_BRIGHTNESS_PERCENT : MIN_AMPLITUDE;
            if (high - low <= FLAT * high) {
                return AxisScale.linear(0, Math.max(least, FLAT_HEADROOM * high));
            }
            return AxisScale.linear(low > high / 2 && high > least ? low : 0, Math.max(least, high));
        }
        double widening = Math.sqrt(Math.max(1, MIN_RATIO * low / high));
        return AxisScale.logarithmic(low / widening, high * widening);
    }
}
