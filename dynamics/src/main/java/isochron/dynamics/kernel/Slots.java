package isochron.dynamics.kernel;

import isochron.dynamics.calibration.LinePiece;
import isochron.dynamics.calibration.Reading;
import isochron.dynamics.calibration.Tracker;
import isochron.dynamics.code.Autonomous;
import isochron.dynamics.language.Equations;

/** Where an oscillator keeps each of its numbers. The programs of a sample speak to each other through these. */
final class Slots {
    // Written from outside.
    /** The numbers of a {@link Reading}. */
    static final int READING = 0;

    static final int PERIOD = READING + Reading.PERIOD;
    static final int CENTRE = READING + Reading.CENTRE;
    static final int MEAN = READING + Reading.MEAN;
    /** See {@link Tracker#stepShare}. */
    static final int STEP_FRACTION = READING + Reading.SIZE;

    static final int FREQ = STEP_FRACTION + 1;
    static final int PITCH = FREQ + 1;
    static final int FORCE = PITCH + 1;
    static final int SAMPLE_SECONDS = FORCE + 1;
    /** A cycle of the pitch takes this multiple of the period, plus {@link #FIXED_TIME}. */
    static final int TRIM = SAMPLE_SECONDS + 1;

    static final int FIXED_TIME = TRIM + 1;
    /** The gain, or zero to follow the reading. */
    static final int FIXED_GAIN = FIXED_TIME + 1;
    /** The steps that each sample adds to {@link #STEP_BUDGET}. Zero stops the oscillator. */
    static final int STEPS_PER_SAMPLE = FIXED_GAIN + 1;
    /** By how much more than 1 the tolerance is divided. Any at all rules out equal steps. */
    static final int EXTRA_STRICTNESS = STEPS_PER_SAMPLE + 1;

    // Written by the {@link TimeStepProgram}.
    /** What the heard value is scaled by. Once zero, it stays so. */
    static final int GAIN = EXTRA_STRICTNESS + 1;

    static final int TARGET_GAIN = GAIN + 1;
    /** What the gain may grow by in a sample. */
    static final int GAIN_GROWTH = TARGET_GAIN + 1;
    /** The cycles of the pitch in a sample. */
    static final int CYCLES = GAIN_GROWTH + 1;
    /** The system time in a sample. */
    static final int SPAN = CYCLES + 1;
    /** The greatest fraction of a sample that a step may take. */
    static final int LONGEST = SPAN + 1;
    /** A step aims for an error of this times the spans that it would move in a period, plus {@link #ERROR_FLOOR}. */
    static final int TOLERANCE = LONGEST + 1;

    static final int ERROR_FLOOR = TOLERANCE + 1;

    // Written by each step.
    /** The latest heard value, less its mean and scaled. */
    static final int HELD = ERROR_FLOOR + 1;
    /** The fraction of the sample that is still to be integrated. */
    static final int REMAINING = HELD + 1;
    /** The fraction of a sample that the next step should take; in a map, the fraction of the iteration that is left. */
    static final int STEP_SIZE = REMAINING + 1;
    /** The steps that may still be tried. */
    static final int STEP_BUDGET = STEP_SIZE + 1;
    /** How fast the state moves, in spans for each unit of system time. */
    static final int SPEED = STEP_BUDGET + 1;

    static final int MOMENTS = SPEED + 1;

    // Written by the {@link OutputStage}.
    static final int OUT = MOMENTS + Moments.COUNT;
    static final int AC = OUT + 1;
    /** The sums that the coming samples have gathered so far. */
    static final int PENDING = AC + 1;

    static final int PARAMETERS = PENDING + Lowpass.MAX_TAPS;
    private static final int STATES = PARAMETERS + Equations.MAX_PARAMETERS;

    /** Room for the system's own states, and for those that stand in for time and for delays. */
    private static final int MAX_STATES = 2 * Equations.MAX_STATES;

    // For events, delays and noise. See {@link StepInputs}.
    /** The oscillator's number in its bank. */
    static final int OSCILLATOR = STATES + 2 * MAX_STATES;
    /** The fraction of a sample that the next step may take, if it is to end at an event. */
    static final int UNTIL_EVENT = OSCILLATOR + 1;
    /** With delays, the fraction of a sample that the next step takes. */
    static final int LENGTH = UNTIL_EVENT + 1;
    /** With delays, the system time that the latest step has taken. */
    static final int ADVANCE = LENGTH + 1;
    /** The bounces since the {@link #earlierBounce} was last repeated. */
    static final int OTHER_BOUNCES = ADVANCE + 1;
    /** For each source, a random number of unit variance. */
    static final int NOISES = OTHER_BOUNCES + 1;

    /** A delay is read at the ends of a step's quarters. */
    static final int QUARTERS = 5;

    // The places of a delay's numbers, from {@link #delay}.
    static final int LAG = 0;
    static final int LAG_RATE = 1;
    static final int DELAYED = 2;
    static final int DELAYED_RATE = DELAYED + QUARTERS;
    private static final int DELAY_SIZE = DELAYED_RATE + QUARTERS;

    private static final int RECORD_SIZE = 6;
    private static final int DELAYS = NOISES + Equations.MAX_NOISES;
    private static final int RECORDS = DELAYS + DELAY_SIZE * Equations.MAX_DELAYS;
    private static final int EARLIER_BOUNCE = RECORDS + RECORD_SIZE * Equations.MAX_DELAYS;
    private static final int EVENTS = EARLIER_BOUNCE + MAX_STATES;

    // For the {@link TuningProgram}.

    /** What a parameter's distance from its lower bound is multiplied by, for the position. */
    static final int PIECE_SCALE = EVENTS + 2 * (Equations.MAX_EVENTS + Autonomous.MAX_SWITCHES);

    static final int PIECE_POSITION = PIECE_SCALE + 1;

    /** How far the position has moved since this was last cleared. */
    static final int PIECE_TRAVEL = PIECE_POSITION + 1;

    /** How far a parameter is outside its bounds. */
    static final int PIECE_EXCESS = PIECE_TRAVEL + 1;

    private static final int COEFFICIENTS = PIECE_EXCESS + 1;
    private static final int BOUNDS = COEFFICIENTS + Reading.SIZE * LinePiece.TERMS;

    // What a {@link WholeStep} has overwritten.
    static final int SAVED_SPEED = BOUNDS + 2 * Equations.MAX_PARAMETERS;
    static final int SAVED_HELD = SAVED_SPEED + 1;
    static final int SAVED_STATES = SAVED_HELD + 1;

    /** The slots that last from one program to the next. Those above are scratch space. */
    static final int COUNT = SAVED_STATES + 2 * MAX_STATES;

    private Slots() {}

    /** See {@link LinePiece#coefficient}. */
    static int coefficient(int number, int power) {
        return COEFFICIENTS + number * LinePiece.TERMS + power;
    }

    static int lowerBound(int parameter) {
        return BOUNDS + 2 * parameter;
    }

    static int upperBound(int parameter) {
        return lowerBound(parameter) + 1;
    }

    static int state(int variable) {
        return STATES + 2 * variable;
    }

    /** What rounding has left out of a state. */
    static int residue(int variable) {
        return state(variable) + 1;
    }

    /** A state as it was after an earlier bounce. See {@link EventStep#after}. */
    static int earlierBounce(int variable) {
        return EARLIER_BOUNCE + variable;
    }

    static int delay(int number) {
        return DELAYS + DELAY_SIZE * number;
    }

    /** A delayed state's value and rate at the start of the latest step, and then at its middle and its end. */
    static int record(int history) {
        return RECORDS + RECORD_SIZE * history;
    }

    /** See {@link isochron.dynamics.code.EventWriter.Memory}. */
    static int deadTime(int event) {
        return EVENTS + 2 * event;
    }

    static int contact(int event) {
        return deadTime(event) + 1;
    }
}
