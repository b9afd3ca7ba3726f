package isochron.app.plot;

/** A colour for each position from 0 to 1. Colours are ARGB. Immutable. */
public final class Palette {
    /** From blue to red, as in Essl's figures. */
    public static final Palette SPECTRAL =
            through(0xff1b1f5e, 0xff2f5fd0, 0xff2bb3e0, 0xff4fdc9a, 0xffd9e650, 0xfff99a32, 0xffc8302c);

    /** From dark to light, so that it also reads without colour. */
    public static final Palette EMBER =
            through(0xff0d0f14, 0xff2b1a5e, 0xff72268a, 0xffc13c78, 0xfff3704f, 0xfffdb864, 0xfffdf6c3);

    private static final int STEPS = 256;

    private final int[] colours;

    private Palette(int[] colours) {
        this.colours = colours;
    }

    /** Passes through two colours or more, at equal distances. */
    public static Palette through(int... stops) {
        int[] colours = new int[STEPS];
        for (int i = 0; i < STEPS; i++) {
            double place = (double) i / (STEPS - 1) * (stops.length - 1);
            int stop = Math.min((int) place, stops.length - 2);
            colours[i] = blend(stops[stop], stops[stop + 1], place - stop);
        }
        return new Palette(colours);
    }

    /** The colour that is {@code fraction} of the way from one to the other. */
    public static int blend(int from, int to, double fraction) {
        int blended = 0;
        for (int shift = 0; shift < 32; shift += 8) {
            int start = (from >>> shift) & 0xff;
            int end = (to >>> shift) & 0xff;
            blended |= (int) (start + (end - start) * fraction + 0.5) << shift;
        }
        return blended;
    }

    /** A position beyond an end has that end's colour. */
    public int at(double position) {
        return colours[(int) (Math.max(0, Math.min(1, position)) * (STEPS - 1) + 0.5)];
    }
}
