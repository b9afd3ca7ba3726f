package isochron.dynamics.kernel;

import isochron.dynamics.calibration.Past;
import isochron.dynamics.calibration.StateHistory;
import isochron.dynamics.code.Autonomous;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The delayed states of one oscillator. Generated code cannot look things up, so before each step this puts the delayed
 * values into slots, and afterwards it records what the step did. Its time is system time, so a delay follows the pitch.
 */
final class DelayLines {
    /** A step is no longer than the shortest lag, down to this fraction of a sample. The rest is extrapolated. */
    private static final float MIN_LIMIT = 0.125f;

    /** An echo that has died down to this is ended, well before it is denormal. */
    private static final double NEGLIGIBLE = 1e-25;

    private static final double TURN = 2 * Math.PI;

    private final Autonomous system;
    private final Autonomous.Delay[] delays;
    private final StateHistory[] histories;
    private final StateHistory.Reader[] readers;
    /** For each history, the longest lag at which it is read. */
    private final double[] longestLags;

    private @Nullable Past past;
    private double phase;
    private double time;
    /** The lags are worked out by each step for the next, so the first has none. */
    private boolean hasLags;

    DelayLines(Autonomous system) {
        this.system = system;
        delays = system.delays().toArray(Autonomous.Delay[]::new);
        List<Integer> delayed = system.delayedStates();
        histories = new StateHistory[delayed.size()];
        Arrays.setAll(histories, i -> StateHistory.oneOf(delayed.size()));
        readers = new StateHistory.Reader[delays.length];
        Arrays.setAll(readers, i -> new StateHistory.Reader());
        longestLags = new double[histories.length];
    }

    /** Starts from the state in the slots, which was reached through a {@code past} at a phase, or has always been. */
    void restart(Lanes lanes, int oscillator, @Nullable Past past, double phase) {
        this.past = past != null && past.isKnown() ? past : null;
        this.phase = phase;
        time = 0;
        hasLags = false;
        for (Autonomous.Delay delay : delays) {
            histories[delay.history()].restart(lanes.get(Slots.state(delay.holder()), oscillator));
        }
    }

    /** Chooses the step's length as {@link FlowStep} would, and reads each delay at the step's quarters. */
    void beforeStep(float[] slots, int width, int lane, float remaining) {
        float span = slots[Slots.SPAN * width + lane];
        float allowed = hasLags ? slots[Slots.STEP_SIZE * width + lane] : 1e-4f;
        allowed = lesser(allowed, slots[Slots.LONGEST * width + lane]);
        for (int i = 0; hasLags && i < delays.length; i++) {
            float lag = slots[(Slots.delay(i) + Slots.LAG) * width + lane];
            if (lag < allowed * span) {
                allowed = lesser(allowed, Math.max(MIN_LIMIT, lag / span));
            }
        }
        float length = allowed < remaining ? lesser(allowed, remaining / 2) : remaining;
        length = lesser(length, slots[Slots.UNTIL_EVENT * width + lane]);
        slots[Slots.LENGTH * width + lane] = length;
        for (int i = 0; i < delays.length; i++) {
            read(i, slots, width, lane, (double) length * span / (Slots.QUARTERS - 1));
        }
    }

    private void read(int number, float[] slots, int width, int lane, double quarter) {
        Autonomous.Delay delay = delays[number];
        StateHistory.Reader reader = readers[number];
        StateHistory history = histories[delay.history()];
        int base = Slots.delay(number) * width + lane;
        double lag = slots[base + Slots.LAG * width];
        double stride = quarter * (1 - slots[base + Slots.LAG_RATE * width]);
        boolean isAngle = system.isAngle(delay.holder());
        double value = slots[Slots.state(delay.holder()) * width + lane];
        for (int i = 0; i < Slots.QUARTERS; i++) {
            if (hasLags) {
                double then = time - lag + i * stride;
                double read = then < 0 && past != null
                        ? past.read(reader, delay.history(), phase, then)
                        : reader.read(history, then);
                value = isAngle && i > 0 ? read + TURN * Math.rint((value - read) / TURN) : read;
            }
            slots[base + (Slots.DELAYED + i) * width] = Math.abs(value) < NEGLIGIBLE ? 0 : (float) value;
            if (!delay.isSteady()) {
                slots[base + (Slots.DELAYED_RATE + i) * width] = hasLags ? (float) reader.rate() : 0;
            }
        }
    }

    /** Records the two halves of a step, if it was taken. */
    void afterStep(float[] slots, int width, int lane) {
        hasLags = true;
        double advance = slots[Slots.ADVANCE * width + lane];
        if (!(advance > 0)) {
            return;
        }
        for (int i = 0; i < longestLags.length; i++) {
            longestLags[i] = 0;
        }
        for (int i = 0; i < delays.length; i++) {
            double lag = slots[(Slots.delay(i) + Slots.LAG) * width + lane];
            if (lag > longestLags[delays[i].history()]) {
                longestLags[delays[i].history()] = lag;
            }
        }
        double half = 0.5 * slots[Slots.LENGTH * width + lane] * slots[Slots.SPAN * width + lane];
        for (int i = 0; i < histories.length; i++) {
            int at = Slots.record(i) * width + lane;
            record(i, time + (half < advance ? half : advance), slots, at, width);
            record(i, time + advance, slots, at + 2 * width, width);
        }
        time += advance;
    }

    private void record(int history, double end, float[] slots, int at, int width) {
        histories[history].add(
                end, slots[at], slots[at + width], slots[at + 2 * width], slots[at + 3 * width], longestLags[history]);
    }

    private static float lesser(float a, float b) {
        return a < b ? a : b;
    }
}
