package isochron.dynamics.kernel;

import isochron.dynamics.calibration.Reading;
import isochron.dynamics.code.Functions;
import isochron.dynamics.code.Program;
import isochron.dynamics.code.Value;

/**
 * The program that follows a change of pitch or tuning. It works out how much system time a sample takes, how that is to
 * be cut into steps, and the gain. To run it when nothing has changed changes nothing.
 */
final class TimeStepProgram {
    /**
     * The error that a step aims for, as a fraction of the way that the state would move in a period at its present speed.
     * That makes it an error in time, and it is jitter in time that is heard between the harmonics. At this the jitter of
     * van der Pol and the Brusselator is about 100 dB down.
     */
    private static final double TOLERANCE = 6e-7;

    /** The tolerance falls in proportion above this pitch, where the same jitter is a greater fraction of a period. */
    private static final double STRICTER_FROM_HZ = 250;

    /** Equal steps are used where a sample needs up to this many. Beyond, steps that follow the state are fewer. */
    private static final int MAX_EQUAL_STEPS = 8;

    /**
     * Where a period is nearly a whole number of equal steps, their jitter adds up over many periods, and over more of them
     * the higher the pitch. So from {@link #STRICTER_FROM_HZ} to {@link #STRICTEST_HZ} there are more and more steps
     * than calibration asks for. At the top it is a fifth more, which makes the jitter about twenty times less.
     */
    private static final double SPARE_PER_HZ = 1.6e-4;

    private static final double STRICTEST_HZ = 1500;

    /** Equal steps give way only at this error, in spans: a few times the most that calibration has seen in them. */
    private static final double EQUAL_STEP_ERROR = 0.1;

    /** Keeps rounding from leaving a sliver of the sample after the last equal step. */
    private static final double SLACK = 1.0001;

    /**
     * A cycle takes time to shrink after its parameters change, and a gain that leapt ahead of it would give a burst. So
     * the gain rises by at most this fraction in a cycle: 6 dB in four.
     */
    private static final double GAIN_RISE = 0.17;

    /** The highest pitch, in cycles a sample. */
    private static final double NYQUIST = 0.5;

    /** The {@link Slots#EXTRA_STRICTNESS} of strict steps, which are then about twice as many. */
    static final float EXTRA_STRICTNESS = 29;

    /** It is the same for every system. */
    static final CompiledStage STAGE = new CompiledStage(program());

    private TimeStepProgram() {}

    private static Program program() {
        Program p = new Program(Slots.COUNT);
        Value hertz = p.load(Slots.FREQ).times(Functions.exp2(p.load(Slots.PITCH)));
        Value cycles = hertz.times(p.load(Slots.SAMPLE_SECONDS)).raisedTo(0).cappedAt(NYQUIST);
        Value span = cycles.times(p.load(Slots.PERIOD).times(p.load(Slots.TRIM)).plus(p.load(Slots.FIXED_TIME)));
        p.store(Slots.CYCLES, cycles);
        Value strictness = hertz.raisedTo(STRICTER_FROM_HZ)
                .times(p.load(Slots.EXTRA_STRICTNESS).plus(1));
        p.store(Slots.TOLERANCE, p.constant(TOLERANCE * STRICTER_FROM_HZ).over(strictness));

        Value fitting = p.load(Slots.READING + Reading.GAIN).over(p.load(Slots.READING + Reading.SOUNDING));
        Value wanted = p.load(Slots.FIXED_GAIN).above(0).choose(p.load(Slots.FIXED_GAIN), fitting);
        Value target = wanted.above(0).choose(wanted, p.load(Slots.GAIN));
        p.store(Slots.TARGET_GAIN, target);
        p.store(Slots.GAIN, p.load(Slots.GAIN).cappedAt(target));
        p.store(Slots.GAIN_GROWTH, cycles.times(GAIN_RISE).plus(1 + 2 * Math.ulp(1f)));

        cut(p, span, hertz);
        return p;
    }

    /** Cuts a sample's system time into steps, and adds to it what equal ones will lag by. */
    private static void cut(Program p, Value span, Value hertz) {
        // A step of the kernel is two of those that calibration counts.
        Value stepsInTune =
                span.times(p.load(Slots.READING + Reading.STEP_RATE)).times(0.5);
        Value spare = hertz.raisedTo(STRICTER_FROM_HZ)
                .cappedAt(STRICTEST_HZ)
                .polynomial(1 - SPARE_PER_HZ * STRICTER_FROM_HZ, SPARE_PER_HZ);
        Value steps = stepsInTune.times(p.load(Slots.STEP_FRACTION).times(spare));
        Value isEqual = steps.plus(p.load(Slots.EXTRA_STRICTNESS)).below(MAX_EQUAL_STEPS);
        Value length = p.constant(1).over(isEqual.choose(Functions.round(steps.plus(SLACK / 2)), 1));
        p.store(Slots.LONGEST, length.times(SLACK));
        p.store(Slots.ERROR_FLOOR, isEqual.choose(EQUAL_STEP_ERROR, p.constant(0)));

        Value excess = stepsInTune.times(length);
        Value square = excess.times(excess);
        Value stretch = square.times(Reading.LAG).times(square).plus(1);
        Value lags = isEqual.choose(p.load(Slots.STEP_FRACTION), 1).below(1);
        p.store(Slots.SPAN, lags.choose(span.times(stretch), span));
    }
}
