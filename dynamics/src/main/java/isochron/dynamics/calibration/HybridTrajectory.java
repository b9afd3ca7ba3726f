package isochron.dynamics.calibration;

import isochron.dynamics.calibration.HybridField.Row;
import java.util.Arrays;
import java.util.OptionalDouble;

/** The solution of a flow with events or delays. A step ends at each event, and its jump is a step of next to no time. */
final class HybridTrajectory extends DormandPrince {
    /** An event is located to this fraction of the longest time between events. */
    private static final double EVENT_TOLERANCE = 1e-9;

    /** A polynomial solution has no error to limit its steps, yet the conditions must be resolved. */
    private static final double MIN_STEPS_BETWEEN_EVENTS = 16;

    /** Resting on a surface is followed only to the first order. */
    private static final double MIN_STEPS_IN_CONTACT = 512;

    /** A step is no longer than any lag, unless that would make it this many times shorter. */
    private static final double MAX_SHORTENING = 16;

    /** Each try locates an event about three times as closely, in digits. */
    private static final int MAX_TRIES = 60;

    private final HybridField hybrid;
    private final double[] workspace;
    private final DelayedValues delayed;
    private final Ringing ringing = new Ringing(this);
    private final double[] middle = new double[size];
    private final double[] middleRates = new double[size];
    private final double[] jumped = new double[size];

    private double firstStep;
    private double longestInterval;
    private double latestEvent;
    private boolean isInContact;
    private boolean isJumpDue;
    private boolean isJump;

    HybridTrajectory(VectorField field, HybridField hybrid, double[] parameters) {
        super(field, parameters, hybrid.hasPopulations);
        this.hybrid = hybrid;
        workspace = hybrid.workspace(parameters);
        delayed = new DelayedValues(system, hybrid, parameters, after);
    }

    @Override
    void advance() {
        isJump = isJumpDue;
        if (isJump) {
            isJumpDue = false;
            System.arraycopy(jumped, 0, after, 0, size);
            stepLength = Math.ulp(time);
            return;
        }
        proposal = Math.min(proposal, delayed.shortestLagAbove(proposal / MAX_SHORTENING));
        if (system.equations().events().isEmpty()) {
            super.advance();
        } else {
            advanceToEvent();
        }
        if (!system.delays().isEmpty() && !escaped) {
            super.stateAt(0.5, middle);
            ratesAt(0.5, middle, middleRates);
            delayed.record(time + stepLength / 2, before, firstRates(), middle, middleRates);
            delayed.record(time + stepLength, middle, middleRates, after, lastRates());
        }
    }

    @Override
    void stepped() {
        if (!system.delays().isEmpty() && !isJump && !escaped) {
            ringing.follow();
        }
    }

    /** The spike before a reset may be as short as it likes. */
    @Override
    double shortestFraction() {
        return system.equations().events().isEmpty() ? super.shortestFraction() : 0;
    }

    @Override
    void ratesAt(double fraction, double[] state, double[] results) {
        delayed.fillIn(state, time + fraction * stepLength);
        field.rules(state, results);
    }

    @Override
    void stateAt(double fraction, double[] state) {
        if (isJump) {
            System.arraycopy(fraction < 1 ? before : after, 0, state, 0, size);
        } else {
            super.stateAt(fraction, state);
            delayed.fillIn(state, timeAt(fraction));
        }
    }

    @Override
    double memory() {
        return delayed.longestLag();
    }

    @Override
    Past past(double origin, double period, int phases) {
        return system.delays().isEmpty() ? Past.NONE : delayed.past(origin, period, phases);
    }

    /** With delays, as it was last heard to ring. Otherwise as its equilibrium does, or else by its longest bounce. */
    @Override
    OptionalDouble restingPeriod() {
        if (!system.delays().isEmpty()) {
            return ringing.period();
        }
        OptionalDouble smooth = isInContact ? OptionalDouble.empty() : super.restingPeriod();
        return smooth.isEmpty() && longestInterval > 0 ? OptionalDouble.of(longestInterval) : smooth;
    }

    private void advanceToEvent() {
        double scale = Math.max(Math.max(firstStep, longestInterval), time - latestEvent);
        if (scale > 0) {
            double limit = scale / (isInContact ? MIN_STEPS_IN_CONTACT : MIN_STEPS_BETWEEN_EVENTS);
            proposal = Math.min(proposal, Math.max(limit, firstStep));
        }
        super.advance();
        double unhindered = proposal;
        if (scale == 0) {
            firstStep = stepLength;
            scale = stepLength;
        }
        workspace[HybridField.TOLERANCE] = EVENT_TOLERANCE * scale;
        workspace[HybridField.PERIOD] = scale;
        for (int tries = 0; !escaped && isLate(); tries++) {
            escaped = tries == MAX_TRIES;
            proposal = workspace[HybridField.RETRY];
            forgetRates();
            super.advance();
            proposal = unhindered;
        }
        if (!escaped) {
            applyEvents();
        }
    }

    private boolean isLate() {
        super.stateAt(0.5, middle);
        delayed.fillIn(middle, time + stepLength / 2);
        put(Row.FROM, before);
        put(Row.MIDDLE, middle);
        put(Row.TO, after);
        put(Row.RATES, lastRates());
        for (int i = 0; i < size; i++) {
            workspace[hybrid.first(Row.SPANS) + i] = Math.max(peaks[i], Math.abs(after[i])) + negligible;
        }
        workspace[HybridField.LENGTH] = stepLength;
        hybrid.events.routine().run(workspace);
        return workspace[HybridField.RETRY] > 0;
    }

    /** A jump at an onset waits for a step of its own. One that only keeps the state on a surface is part of this step. */
    private void applyEvents() {
        System.arraycopy(workspace, hybrid.first(Row.ARRIVAL), after, 0, size);
        System.arraycopy(workspace, hybrid.first(Row.AFTER), jumped, 0, size);
        stepLength = Math.max(stepLength * workspace[HybridField.KEPT], Double.MIN_NORMAL);
        isJumpDue = workspace[HybridField.FIRED] > 0;
        isInContact = !isJumpDue && !Arrays.equals(after, jumped);
        if (isInContact) {
            System.arraycopy(jumped, 0, after, 0, size);
        }
        if (isJumpDue || isInContact) {
            forgetRates();
            double interval = time + stepLength - latestEvent;
            latestEvent += interval;
            longestInterval = Math.max(longestInterval, interval);
        }
    }

    private void put(Row row, double[] values) {
        System.arraycopy(values, 0, workspace, hybrid.first(row), size);
    }
}
