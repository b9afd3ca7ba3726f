package isochron.dynamics.kernel;

import isochron.dynamics.calibration.Recent;
import isochron.dynamics.code.Program;
import isochron.dynamics.code.Value;
import java.util.stream.IntStream;

/** The program that ends a sample: it filters what was heard, and clears the way for the next. */
final class OutputStage {
    /** The most steps that an oscillator can save up for a spike. The Brusselator's sharpest takes about 200. */
    static final float MAX_STEP_BUDGET = 1024;

    /** Below this the steps give up accuracy. */
    static final float LOW_STEP_BUDGET = MAX_STEP_BUDGET / 4;

    /** Output is exact up to here: the ripple beside a narrow spike reaches 1.45. */
    private static final float KNEE = 1.5f;

    /** Beyond the knee it bends towards this, so that a state far off its cycle is no burst. */
    static final float CEILING = 2;

    /** Stands for the sample rate where there is no filter. */
    private static final double UNFILTERED = 0;

    private static final Recent<Double, CompiledStage> STAGES = new Recent<>(8);

    private OutputStage() {}

    static CompiledStage filtered(double sampleRate) {
        return STAGES.get(sampleRate, rate -> new CompiledStage(program(rate)));
    }

    /** For a map that takes one step a sample. */
    static CompiledStage unfiltered() {
        return filtered(UNFILTERED);
    }

    /** Bends the output of an oscillator that has gone beyond the knee. The program answers whether any has. */
    static void limit(Lanes lanes, int oscillator) {
        float out = lanes.get(Slots.OUT, oscillator);
        if (!(Math.abs(out) <= KNEE)) {
            float bent = CEILING - (CEILING - KNEE) * (CEILING - KNEE) / (Math.abs(out) + (CEILING - 2 * KNEE));
            float limited = out > 0 ? bent : out < 0 ? -bent : 0; // Zero for NaN.
            float offset = lanes.get(Slots.MEAN, oscillator) - lanes.get(Slots.CENTRE, oscillator);
            lanes.set(Slots.OUT, oscillator, limited);
            lanes.set(Slots.AC, oscillator, limited - offset * lanes.get(Slots.GAIN, oscillator));
        }
    }

    private static Program program(double sampleRate) {
        Program p = new Program(Slots.COUNT);
        Value[] moments = IntStream.range(0, Moments.COUNT)
                .mapToObj(k -> p.load(Slots.MOMENTS + k))
                .toArray(Value[]::new);
        // An oscillator that has run out of steps is taken to hold still for the rest of the sample.
        moments[0] = moments[0].plus(p.load(Slots.REMAINING).times(p.load(Slots.HELD)));
        Value ac = sampleRate == UNFILTERED ? p.load(Slots.HELD) : new Lowpass(sampleRate).filter(p, moments);
        Value offset = p.load(Slots.MEAN).minus(p.load(Slots.CENTRE)).times(p.load(Slots.GAIN));
        Value out = ac.plus(offset);
        p.store(Slots.OUT, out);
        p.store(Slots.AC, ac);
        p.answer(out.abs().cappedAt(CEILING).above(KNEE));

        p.store(Slots.GAIN, p.load(Slots.GAIN).times(p.load(Slots.GAIN_GROWTH)).cappedAt(p.load(Slots.TARGET_GAIN)));
        p.store(
                Slots.STEP_BUDGET,
                p.load(Slots.STEP_BUDGET).plus(p.load(Slots.STEPS_PER_SAMPLE)).cappedAt(MAX_STEP_BUDGET));
        p.store(Slots.REMAINING, p.constant(1));
        for (int k = 0; k < Moments.COUNT; k++) {
            p.store(Slots.MOMENTS + k, p.constant(0));
        }
        return p;
    }
}
