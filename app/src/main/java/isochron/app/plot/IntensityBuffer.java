package isochron.app.plot;

/** A square of light that lines and dots add to. Places are in pixels, from the top left. */
final class IntensityBuffer {
    /** Steps along a line, in pixels, short enough to leave no gaps. */
    private static final double STEP = 0.7;

    final float[] pixels;
    private final int size;
    private final float[] scratch;

    IntensityBuffer(int size) {
        this.size = size;
        pixels = new float[size * size];
        scratch = new float[size * size];
    }

    /** Adds {@code brightness} for each pixel of the line's length. */
    void line(double fromX, double fromY, double toX, double toY, double brightness) {
        double dx = toX - fromX;
        double dy = toY - fromY;
        double length = Math.sqrt(dx * dx + dy * dy);
        int steps = (int) (length / STEP) + 1;
        for (int step = 0; step < steps; step++) {
            double fraction = (step + 0.5) / steps;
            point(fromX + fraction * dx, fromY + fraction * dy, brightness * length / steps);
        }
    }

    /** Shares an amount among the four pixels round a place. */
    void point(double x, double y, double amount) {
        if (!(x >= 0 && y >= 0 && x < size - 1 && y < size - 1)) {
            return;
        }
        int at = ((int) y) * size + (int) x;
        float right = (float) (x - (int) x);
        float lower = (float) (amount * (y - (int) y));
        float upper = (float) amount - lower;
        pixels[at] += upper * (1 - right);
        pixels[at + 1] += upper * right;
        pixels[at + size] += lower * (1 - right);
        pixels[at + size + 1] += lower * right;
    }

    /** Adds a soft round spot. */
    void spot(double x, double y, double radius, double brightness) {
        double reach = 2.5 * radius;
        for (int row = (int) Math.max(0, y - reach); row < Math.min(size, y + reach + 1); row++) {
            for (int column = (int) Math.max(0, x - reach); column < Math.min(size, x + reach + 1); column++) {
                double square = (column - x) * (column - x) + (row - y) * (row - y);
                pixels[row * size + column] += (float) (brightness * Math.exp(-square / (radius * radius)));
            }
        }
    }

    /** Becomes another square of the same size, or itself, with each pixel the mean of those within a radius. */
    void blur(IntensityBuffer source, int radius) {
        blurRowsIntoColumns(source.pixels, scratch, radius);
        blurRowsIntoColumns(scratch, pixels, radius);
    }

    private void blurRowsIntoColumns(float[] from, float[] to, int radius) {
        float fraction = 1f / (2 * radius + 1);
        for (int row = 0; row < size; row++) {
            int start = row * size;
            float sum = 0;
            for (int column = -radius; column < size; column++) {
                sum += column + radius < size ? from[start + column + radius] : 0;
                if (column >= 0) {
                    to[column * size + row] = sum * fraction;
                }
                sum -= column >= radius ? from[start + column - radius] : 0;
            }
        }
    }
}
