package isochron.app.plot;

import isochron.app.analysis.Periodicity;
import isochron.app.analysis.SampleRange;
import isochron.app.analysis.Trigger;

/**
 * What a scope shows. It chooses its own time base: a few periods of a tone, held still by a trigger; a short span of noise; or
 * the last seconds of a slow signal, rolling. It belongs to one thread.
 */
public final class ScopeTrace {
    private static final double CHOOSE_EVERY_SECONDS = 0.1;

    /** A tone has no pitch while it begins or changes, so it keeps its time base for so many choices without one. */
    private static final int MAX_CHOICES_WITHOUT_PITCH = 3;

    private static final double NOISE_SECONDS = 0.02;
    private static final double ROLL_SECONDS = 4;
    private static final int ROLL_COLUMNS = 2048;

    /** A signal with no pitch that crosses its middle so often in a window is noise, and is too fast to roll. */
    private static final int NOISE_CROSSINGS = 12;

    /** A time base is kept while it shows between so many periods, so that vibrato does not make it jump. */
    private static final double MIN_PERIODS = 1.6;

    private static final double MAX_PERIODS = 6;

    private final double sampleRate;
    private final Periodicity periodicity;
    private final SteadyRange range;
    private final float[] rollLows = new float[ROLL_COLUMNS];
    private final float[] rollHighs = new float[ROLL_COLUMNS];
    private final int framesPerRollColumn;
    private long frames;
    private long chosenAtFrame = Integer.MIN_VALUE;
    private int choicesWithoutPitch;
    private boolean rolls;
    private double period = Double.NaN;
    private double spanSeconds;

    /**
     * A sweep that has seen nothing yet.
     *
     * @param windowFrames the length of the windows that it will be given, a power of two
     * @param isSound whether to expect a tone from -1 to 1, and not a slow signal from 0 to 1
     */
    public ScopeTrace(double sampleRate, int windowFrames, boolean isSound) {
        this.sampleRate = sampleRate;
        periodicity = new Periodicity(windowFrames);
        range = new SteadyRange(isSound ? -1 : 0, 1);
        framesPerRollColumn = (int) Math.ceil(ROLL_SECONDS * sampleRate / ROLL_COLUMNS);
        rolls = !isSound;
        spanSeconds = rolls ? ROLL_SECONDS : NOISE_SECONDS;
    }

    /** Takes the latest samples, of which the last {@code fresh}, one at least, have not been seen before. */
    public void advance(float[] window, int fresh) {
        int first = window.length - fresh;
        range.follow(window, first, window.length, fresh / sampleRate);
        for (int i = first; i < window.length; i++, frames++) {
            int column = (int) (frames / framesPerRollColumn % ROLL_COLUMNS);
            boolean opens = frames % framesPerRollColumn == 0;
            rollLows[column] = opens ? window[i] : Math.min(rollLows[column], window[i]);
            rollHighs[column] = opens ? window[i] : Math.max(rollHighs[column], window[i]);
        }
        if (frames - chosenAtFrame >= CHOOSE_EVERY_SECONDS * sampleRate && frames >= window.length) {
            chosenAtFrame = frames;
            chooseTimeBase(window);
        }
    }

    public double spanSeconds() {
        return spanSeconds;
    }

    public boolean rolls() {
        return rolls;
    }

    /** The pitch of the signal, or NaN. */
    public double hz() {
        return sampleRate / period;
    }

    /** The values from the bottom of the picture to its top. */
    public SampleRange range() {
        return range.extent();
    }

    /** Fills in the least and greatest value in each column of the picture, or NaN for a time before the first sample. */
    public void trace(float[] window, float[] lows, float[] highs) {
        if (rolls) {
            roll(lows, highs);
            return;
        }
        double span = Math.min(spanSeconds * sampleRate, window.length / 2.0);
        double start = Trigger.find(window, window.length - 4 - (int) span, Double.isNaN(period) ? span : period);
        double step = span / (lows.length - 1);
        for (int column = 0; column < lows.length; column++) {
            double at = start + column * step;
            lows[column] = between(window, at);
            highs[column] = lows[column];
            for (int i = (int) Math.max(0, at - step + 1); step > 2 && i <= at; i++) {
                lows[column] = Math.min(lows[column], window[i]);
                highs[column] = Math.max(highs[column], window[i]);
            }
        }
    }

    private void roll(float[] lows, float[] highs) {
        long complete = frames / framesPerRollColumn;
        double step = (ROLL_COLUMNS - 1) * spanSeconds / ROLL_SECONDS / lows.length;
        // The picture moves by whole columns, so that a peak keeps its shape as it goes.
        long newest = (long) (complete / step);
        for (int column = 0; column < lows.length; column++) {
            long from = (long) Math.floor((newest - lows.length + column) * step);
            long to = Math.max(from + 1, (long) Math.floor((newest - lows.length + column + 1) * step));
            lows[column] = from < 0 ? Float.NaN : Float.MAX_VALUE;
            highs[column] = -lows[column];
            for (long i = Math.max(from, complete - ROLL_COLUMNS + 1); i < to && from >= 0; i++) {
                lows[column] = Math.min(lows[column], rollLows[(int) (i % ROLL_COLUMNS)]);
                highs[column] = Math.max(highs[column], rollHighs[(int) (i % ROLL_COLUMNS)]);
            }
            if (lows[column] > highs[column]) {
                lows[column] = Float.NaN;
                highs[column] = Float.NaN;
            }
        }
    }

    private void chooseTimeBase(float[] window) {
        SampleRange extent = SampleRange.of(window);
        period = periodicity.pitchPeriod(window);
        if (!Double.isNaN(period)) {
            double periods = spanSeconds * sampleRate / period;
            if (rolls || periods < MIN_PERIODS || periods > MAX_PERIODS) {
                spanSeconds = Math.min(AxisScale.roundStep(2 * period / sampleRate), window.length / 2.0 / sampleRate);
            }
            rolls = false;
            choicesWithoutPitch = 0;
        } else if (extent.peak() > SampleRange.SILENT_SPAN && ++choicesWithoutPitch > MAX_CHOICES_WITHOUT_PITCH) {
            rolls = extent.isSilent() || crossings(window, window.length, extent.middle()) < NOISE_CROSSINGS;
            spanSeconds = rolls ? rollSeconds() : NOISE_SECONDS;
        }
    }

    /** A quarter of the history is enough for an LFO that would be too dense in the whole. */
    private double rollSeconds() {
        int columns = (int) Math.min(ROLL_COLUMNS, frames / framesPerRollColumn);
        int crowded = spanSeconds == ROLL_SECONDS ? 28 : 20;
        return crossings(rollHighs, columns, range.extent().middle()) < crowded ? ROLL_SECONDS : ROLL_SECONDS / 4;
    }

    private static int crossings(float[] samples, int count, double level) {
        int crossings = 0;
        for (int i = 1; i < count; i++) {
            crossings += (samples[i - 1] < level) != (samples[i] < level) ? 1 : 0;
        }
        return crossings;
    }

    private static float between(float[] samples, double place) {
        int at = Math.max(1, Math.min(samples.length - 3, (int) place));
        return (float) Trail.curve(samples, at, place - at);
    }
}
