package isochron.dynamics.kernel;

import isochron.dynamics.calibration.Reading;
import isochron.dynamics.code.Functions;
import isochron.dynamics.code.Program;
import isochron.dynamics.code.Value;

/**
 * The program that follows a change of pitch or tuning. It works out how much system time a sample takes, how that is to
 * be cut into steps, and the gain. To run it when nothing has changed changes nothing.
 */
final class Pacing {
    /**
     * The error that a step aims for, as a share of the way that the state would move in a period at its present speed.
     * That makes it an error in time, and it is jitter in time that is heard between the harmonics. At this the jitter of
     * van der Pol and the Brusselator is about 100 dB down.
     */
    private static final double TOLERANCE = 6e-7;

    /** The tolerance falls in proportion above this pitch, where the same jitter is a greater share of a period. */
    private static final double STRICTER_FROM_HZ = 250;

    /** Within a spike the state moves at many spans a period. The error allowed stops growing at this many. */
    private static final double MOST_MOVEMENT = 10;

    /** Equal steps are used where a sample needs up to this many. Beyond, steps that follow the state are fewer. */
    private static final int MOST_EVEN_STEPS = 8;

    /** Equal steps give way only at this error, in spans: a few times the most that calibration has seen in them. */
    private static final double EVEN_AIM = 0.1;

    /** Keeps rounding from leaving a sliver of the sample after the last equal step. */
    private static final double SLACK = 1.0001;

    /**
     * A cycle takes time to shrink after its parameters change, and a gain that leapt ahead of it would give a burst. So
     * the gain rises by at most this share in a cycle: 6 dB in four.
     */
    private static final double GAIN_RISE = 0.17;

    /** The highest pitch, in cycles a sample. */
    private static final double NYQUIST = 0.5;

    /** It is the same for every system. */
    static final Stage STAGE = new Stage(program());

    private Pacing() {}

    private static Program program() {
        Program p = new Program(Slot.COUNT);
        Value hertz = p.load(Slot.FREQ).times(Functions.exp2(p.load(Slot.PITCH)));
        Value cycles = hertz.times(p.load(Slot.SAMPLE_SECONDS)).atLeast(0).atMost(NYQUIST);
        Value span = cycles.times(p.load(Slot.PERIOD).times(p.load(Slot.TRIM)).plus(p.load(Slot.FIXED_TIME)));
        p.store(Slot.CYCLES, cycles);
        p.store(Slot.SPAN, span);
        p.store(
                Slot.TOLERANCE,
                p.load(Slot.PERIOD).times(TOLERANCE * STRICTER_FROM_HZ).over(hertz.atLeast(STRICTER_FROM_HZ)));

        p.store(Slot.GREATEST_SPEED, p.constant(MOST_MOVEMENT).over(p.load(Slot.PERIOD)));

        Value fitting = p.load(Slot.READING + Reading.GAIN).over(p.load(Slot.READING + Reading.SOUNDING));
        Value wanted = p.load(Slot.FIXED_GAIN).above(0).choose(p.load(Slot.FIXED_GAIN), fitting);
        Value target = wanted.above(0).choose(wanted, p.load(Slot.GAIN));
        p.store(Slot.TARGET_GAIN, target);
        p.store(Slot.GAIN, p.load(Slot.GAIN).atMost(target));
        p.store(Slot.GAIN_GROWTH, cycles.times(GAIN_RISE).plus(1 + 2 * Math.ulp(1f)));

        // A step of the kernel is two of those that calibration counts.
        Value steps = span.times(p.load(Slot.READING + Reading.STEP_RATE)).times(0.5);
        Value isEven = steps.below(MOST_EVEN_STEPS);
        p.store(Slot.LONGEST, p.constant(SLACK).over(isEven.choose(Functions.round(steps.plus(SLACK / 2)), 1)));
        p.store(Slot.LEAST_AIM, isEven.choose(EVEN_AIM, p.constant(0)));
        return p;
    }
}
