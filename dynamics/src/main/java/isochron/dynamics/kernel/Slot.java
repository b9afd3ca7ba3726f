package isochron.dynamics.kernel;

import isochron.dynamics.language.Equations;

/** Where an oscillator keeps each of its numbers. The three programs of a sample speak to each other through these. */
final class Slot {
    // Written from outside.
    static final int FREQ = 0;
    static final int PITCH = 1;
    static final int FORCE = 2;
    /** The system time of one cycle of the pitch. */
    static final int PERIOD = 3;
    /** The seconds in a sample. */
    static final int SAMPLE_SECONDS = 4;

    static final int CENTRE = 5;
    static final int MEAN = 6;
    /** What {@link #GAIN} heads for, or zero to leave it as it is. */
    static final int TARGET_GAIN = 7;
    /** The steps that each sample adds to {@link #CREDIT}. Zero stops the oscillator. */
    static final int INCOME = 8;

    // Written before the steps of a sample.
    static final int GAIN = 9;
    /** The cycles of the pitch in this sample. */
    static final int CYCLES = 10;
    /** The system time in this sample. */
    static final int SPAN = 11;

    static final int TOLERANCE = 12;
    /** The scaled heard value as the sample began. */
    static final int HELD = 13;

    // Written by each step.
    /** The share of the sample that is still to be integrated. */
    static final int REMAINING = 14;
    /** The share of a sample that the next step should take; in a map, the share of the iteration that is left. */
    static final int PROPOSAL = 15;
    /** The steps that may still be tried. */
    static final int CREDIT = 16;
    /** How fast the state moves, in spans for each unit of system time. */
    static final int SPEED = 17;

    static final int MOMENTS = 18;

    // Written by the filter.
    static final int OUT = MOMENTS + Moments.COUNT;
    static final int AC = OUT + 1;
    /** The sums that the coming samples have gathered so far. */
    static final int PENDING = AC + 1;

    static final int PARAMETERS = PENDING + Lowpass.MOST_TAPS;
    private static final int STATES = PARAMETERS + Equations.MAX_PARAMETERS;

    /** Room for the system's own states, and for those that stand in for time. */
    private static final int MOST_STATES = 2 * Equations.MAX_STATES;

    /** The slots that last from one program to the next. Those above are scratch space. */
    static final int COUNT = STATES + 2 * MOST_STATES;

    private Slot() {}

    static int state(int variable) {
        return STATES + 2 * variable;
    }

    /** What rounding has left out of a state. */
    static int residue(int variable) {
        return state(variable) + 1;
    }
}
