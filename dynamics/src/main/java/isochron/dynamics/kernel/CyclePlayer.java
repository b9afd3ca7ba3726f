package isochron.dynamics.kernel;

import isochron.dynamics.cycle.SettledCycle;
import org.jspecify.annotations.Nullable;

/**
 * Plays a {@link SettledCycle} in place of an oscillator's steps. It writes the same {@link Moments} and states as they do,
 * so the filter, the gain and FM need not know, and steps can take over at any sample.
 */
final class CyclePlayer {
    /** The time in which one cycle fades into another. What is left of a live state dies away about as fast. */
    private static final double FADE_SECONDS = 0.005;

    /** An offset below this has died away: -100 dB. */
    private static final double NO_OFFSET = 1e-5;

    private static final double[] PLACES =
            Moments.PLACES.stream().mapToDouble(Double::doubleValue).toArray();

    private final int size;
    private final double fadeStep;
    private final double[] sums = new double[Moments.COUNT];
    private @Nullable SettledCycle cycle;
    private @Nullable SettledCycle fading;
    /** The weight of the cycle that is fading out. */
    private double fade;

    private double phase;
    private int piece;
    /** What is added to the sound, so that it does not jump from a live state that was off the cycle. */
    private double offset;
    /** The cycles of the pitch in a period of the table. */
    private int turns = 1;

    CyclePlayer(int size, double sampleRate) {
        this.size = size;
        fadeStep = 1 / (FADE_SECONDS * sampleRate);
    }

    boolean isPlaying() {
        return cycle != null;
    }

    /** Whether the sound is that of the state in the slots alone, so that steps can take over without a jump. */
    boolean isSettled() {
        return fading == null && offset == 0;
    }

    void start(SettledCycle table, int turnsInTable, double startPhase, double startOffset) {
        cycle = table;
        turns = turnsInTable;
        fading = null;
        phase = startPhase;
        piece = table.pieceAt(phase);
        offset = startOffset;
    }

    void stop() {
        cycle = null;
        fading = null;
        offset = 0;
    }

    /** Fades to another cycle at the same phase, unless a fade is still under way. */
    void follow(SettledCycle table, int turnsInTable) {
        if (table != cycle && fading == null) {
            fading = cycle;
            fade = 1;
            cycle = table;
            turns = turnsInTable;
            piece = table.pieceAt(phase);
        }
    }

    /** Plays what remains of the sample. */
    void play(LaneGroup group, int lane) {
        SettledCycle table = cycle;
        double remaining = group.get(Slots.REMAINING, lane);
        if (table == null || !(remaining > 0)) {
            return;
        }
        double rate = group.get(Slots.CYCLES, lane) * periodsPerCycle(group, lane, turns);
        double mean = group.get(Slots.MEAN, lane);
        double gain = group.get(Slots.GAIN, lane);
        double weight = 1;
        if (fading != null) {
            weight -= fade * fade * (3 - 2 * fade);
            add(fading, fading.pieceAt(phase), rate, remaining, mean, (1 - weight) * gain, 0);
            fade -= fadeStep;
            fading = fade > 0 ? fading : null;
        }
        piece = add(table, piece, rate, remaining, mean, weight * gain, offset);
        offset = Math.abs(offset) < NO_OFFSET ? 0 : offset * (1 - 2 * fadeStep);
        phase += rate * remaining;
        phase -= Math.floor(phase);
        piece = phase >= table.start(piece) && phase < table.start(piece + 1) ? piece : table.pieceAt(phase);

        for (int k = 0; k < sums.length; k++) {
            group.set(Slots.MOMENTS + k, lane, (float) (group.get(Slots.MOMENTS + k, lane) + sums[k]));
            sums[k] = 0;
        }
        for (int i = 0; i < size; i++) {
            group.set(Slots.state(i), lane, (float) table.state(piece, i, phase));
        }
        group.set(Slots.HELD, lane, (float) ((table.heard(piece, phase) - mean) * gain));
        group.set(Slots.REMAINING, lane, 0);
    }

    /** The periods of a table that a cycle of the pitch takes: 1 for most, unless the system is not tuned. */
    static double periodsPerCycle(LaneGroup group, int lane, int turnsInTable) {
        double untuned = (double) group.get(Slots.FIXED_TIME, lane) / group.get(Slots.PERIOD, lane);
        return (group.get(Slots.TRIM, lane) + untuned) / turnsInTable;
    }

    /** Adds the moments of each piece that the rest of the sample covers, and gives the last of them. */
    private int add(
            SettledCycle table, int first, double rate, double remaining, double mean, double gain, double constant) {
        int at = first;
        double from = phase;
        double left = remaining;
        while (true) {
            double room = table.start(at + 1) - from;
            boolean isLast = !(rate * left > room);
            double length = isLast ? left : room / rate;
            for (int point = 0; point < PLACES.length; point++) {
                double heard = table.heard(at, from + rate * length * (1 + PLACES[point]) / 2);
                double u = 1 - 2 * left + length * (1 + PLACES[point]);
                double term = ((heard - mean) * gain + constant) * length * Moments.weight(point);
                for (int k = 0; k < Moments.COUNT; k++) {
                    sums[k] += term;
                    term *= u;
                }
            }
            if (isLast) {
                return at;
            }
            left -= length;
            at = at + 1 < table.pieces() ? at + 1 : 0;
            from = table.start(at);
        }
    }
}
