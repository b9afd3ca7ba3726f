package isochron.app.plot;

import isochron.app.analysis.SampleRange;
import org.jspecify.annotations.Nullable;

/**
 * The range of an axis that follows a signal without jitter. It widens at once. It narrows only to a signal that has
 * gone to and fro for a while without fading, so that a dying note is seen to die.
 */
public final class SteadyRange {
    /** A signal is judged over intervals of at least this long, with at least this many turns. */
    private static final double SPELL_SECONDS = 0.7;

    private static final int SPELL_TURNS = 12;

    /** The first turn that is counted may be no more than the direction in which the signal set out. */
    private static final int TURNS_TO_BOTH_ENDS = 3;

    /** Going back by this fraction of the interval's span is a turn; less is ripple. */
    private static final double TURN_FRACTION = 0.1;

    /** A signal that keeps this fraction of its span from one interval to the next is not fading. */
    private static final double STEADY_FRACTION = 0.95;

    /** The range narrows to a signal that fills less than this fraction of it. */
    private static final double NARROWING_FRACTION = 0.75;

    private static final double WIDEN_SECONDS = 0.05;
    private static final double NARROW_SECONDS = 0.3;

    private SampleRange wanted;
    private SampleRange shown;
    private @Nullable SampleRange interval;
    private @Nullable SampleRange lastInterval;
    private double intervalSeconds;
    private int turns;
    private double extreme;
    private int direction = 1;
    private boolean isNew = true;
    private boolean isGuess = true;

    /** Starts at a guess, which the signal soon corrects. */
    public SteadyRange(double low, double high) {
        wanted = new SampleRange(low, high);
        shown = wanted;
    }

    /** Takes in the samples from {@code from} up to {@code to}, one at least, which came over so many seconds. */
    public void follow(float[] samples, int from, int to, double seconds) {
        SampleRange extent = SampleRange.of(samples, from, to);
        extreme = isNew ? samples[from] : extreme;
        SampleRange sofar = interval == null ? extent : interval.union(extent);
        interval = sofar;
        intervalSeconds += seconds;
        countTurns(samples, from, to, Math.max(SampleRange.SILENT_SPAN, TURN_FRACTION * sofar.span()));
        wanted = wanted.union(extent);
        if (isGuess && turns >= TURNS_TO_BOTH_ENDS) {
            isGuess = false;
            wanted = sofar;
        }
        if (isNew) {
            isNew = false;
            shown = wanted;
        }
        if (intervalSeconds >= SPELL_SECONDS && turns >= SPELL_TURNS) {
            endSpell(sofar);
        }
        shown = new SampleRange(
                eased(shown.low(), wanted.low(), wanted.low() < shown.low(), seconds),
                eased(shown.high(), wanted.high(), wanted.high() > shown.high(), seconds));
    }

    public SampleRange extent() {
        return shown;
    }

    /** Where a value lies: 0 at the low end, 1 at the high one. */
    public double positionOf(double value) {
        return (value - shown.low()) / shown.span();
    }

    private void endSpell(SampleRange ended) {
        if (lastInterval != null && ended.span() >= STEADY_FRACTION * lastInterval.span()) {
            SampleRange both = ended.union(lastInterval);
            wanted = both.span() < NARROWING_FRACTION * wanted.span() ? both : wanted;
        }
        lastInterval = ended;
        interval = null;
        intervalSeconds = 0;
        turns = 0;
    }

    private void countTurns(float[] samples, int from, int to, double least) {
        for (int i = from; i < to && turns < SPELL_TURNS; i++) {
            double advance = direction * (samples[i] - extreme);
            if (advance < -least) {
                direction = -direction;
                turns++;
            }
            if (advance > 0 || advance < -least) {
                extreme = samples[i];
            }
        }
    }

    private double eased(double from, double to, boolean widens, double seconds) {
        if (Math.abs(to - from) < 1e-3 * wanted.span()) {
            return to;
        }
        return to + (from - to) * Math.exp(-seconds / (widens ? WIDEN_SECONDS : NARROW_SECONDS));
    }
}
