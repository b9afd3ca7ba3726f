package isochron.dynamics.kernel;

import isochron.dynamics.calibration.Reading;
import isochron.dynamics.cycle.SettledCycle;
import isochron.dynamics.cycle.StepLimits;
import isochron.dynamics.cycle.StepLimits.Steps;
import isochron.dynamics.language.Expression;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Finds the {@link StepLimits} of a cycle, by taking the kernel's own steps round it at one pitch after another and timing
 * each period. So whatever spoils live steps is found, be it stiffness, a switch, a pole, or the range of a float.
 */
final class StepTrial {
    /** The step budget is for a second, so the limits are much the same at any rate. */
    private static final double RATE = 48_000;

    /** Steps are tried for noise in so many octaves. The last is above a piano's top note. */
    private static final int CLEAN_OCTAVES = 7;

    /** They are tried for their pitch alone at each octave down from here, to 16 Hz. */
    private static final double HIGHEST_AFFORDABLE_HZ = 17_003;

    private static final int AFFORDABLE_OCTAVES = 11;

    /** The power between the harmonics, as estimated, that counts as clean: -88 dB. */
    private static final double CLEAN_NOISE = 1.6e-9;

    /** An estimate below this fraction of that needs no second. */
    private static final double CLEARLY = 0.03;

    /** Where in its octave the second is taken. */
    private static final double SECOND_PITCH = 0.61;

    /** 0.2 cent, and 3 cents. */
    private static final double CLEAN_LAG = 1.2e-4;

    private static final double AFFORDABLE_LAG = 1.7e-3;

    private static final int CLEAN_PERIODS = 8;

    /** Enough to use up any steps that were saved. */
    private static final int MIN_SAMPLES = 48;

    /** The steps have lost the cycle when they are this far from it. */
    private static final double LOST = 0.5;

    private static final int PHASES = 64;

    private final Kernel kernel;
    private final SettledCycle cycle;
    private final float stepsPerSample;
    /** The slots that every run starts with. */
    private final float[] initial;
    /** Where the state moves fastest, and so tells the time best. */
    private final double startPhase;

    private final double roundingNoise;
    private final float[] slots;
    private final float[] probe;
    private final double[] state;
    private float leastBudget;
    private double spareSteps;
    private int samples;

    StepTrial(Kernel kernel, SettledCycle cycle, double[] parameters, double stepRate, double stepFraction) {
        this.kernel = kernel;
        this.cycle = cycle;
        stepsPerSample = kernel.stepsPerSample(RATE);
        state = new double[kernel.system.size()];
        initial = new float[Math.max(kernel.step.scalar.slots(), TimeStepProgram.STAGE.scalar.slots())];
        slots = initial.clone();
        probe = initial.clone();
        startPhase = fastestPhase();
        initial[Slots.PERIOD] = (float) cycle.period();
        initial[Slots.READING + Reading.STEP_RATE] = (float) stepRate;
        initial[Slots.STEP_FRACTION] = (float) stepFraction;
        initial[Slots.SAMPLE_SECONDS] = (float) (1 / RATE);
        initial[Slots.TRIM] = 1;
        initial[Slots.STEP_SIZE] = 0.1f;
        initial[Slots.UNTIL_EVENT] = 1;
        for (int i = 0; i < parameters.length; i++) {
            initial[Slots.PARAMETERS + i] = (float) parameters[i];
        }
        place(initial, startPhase);
        roundingNoise = roundingNoise();
    }

    /** Unless it is {@code thorough}, it does not listen for noise. */
    StepLimits run(boolean thorough) {
        double affordableHz = affordableHz(thorough ? 3 : 1);
        List<Steps> octaves = IntStream.range(0, thorough ? CLEAN_OCTAVES : 0)
                .mapToObj(octave -> cleanSteps(Math.scalb(StepLimits.LOWEST_HZ, octave), affordableHz))
                .toList();
        return new StepLimits(cycle, affordableHz, octaves);
    }

    private double affordableHz(int bisections) {
        for (int octave = 0; octave < AFFORDABLE_OCTAVES; octave++) {
            double hz = Math.scalb(HIGHEST_AFFORDABLE_HZ, -octave);
            if (isAffordable(hz)) {
                for (int i = 1; octave > 0 && i <= bisections; i++) {
                    double higher = hz * Math.pow(2, Math.scalb(1.0, -i));
                    hz = isAffordable(higher) ? higher : hz;
                }
                return octave == 0 ? Double.POSITIVE_INFINITY : hz;
            }
        }
        return 0;
    }

    private boolean isAffordable(double hz) {
        int periods = (int) Math.ceil(Math.max(2, MIN_SAMPLES * hz / RATE));
        begin(hz, false, OutputStage.LOW_STEP_BUDGET);
        return Math.abs(mean(leads(periods))) < AFFORDABLE_LAG;
    }

    /** Equal steps, which the usual ones may be, keep to an orbit of their own beside a neutral one. */
    private Steps cleanSteps(double hz, double affordableHz) {
        if (hz > affordableHz) {
            return Steps.NONE;
        } else if (!cycle.isNeutral() && isClean(hz, false)) {
            return Steps.USUAL;
        }
        return isClean(hz, true) ? Steps.STRICT : Steps.NONE;
    }

    /** A few periods give a rough estimate, so one that is near the limit is backed by more at another pitch. */
    private boolean isClean(double hz, boolean isStrict) {
        double noise = noise(hz, isStrict, CLEAN_PERIODS);
        return noise < CLEAN_NOISE * CLEARLY
                || (noise < CLEAN_NOISE && noise(SECOND_PITCH * hz, isStrict, 2 * CLEAN_PERIODS) < CLEAN_NOISE);
    }

    /** The power between the harmonics; infinite if the steps are out of tune, or more than there are. */
    private double noise(double hz, boolean isStrict, int periods) {
        begin(hz, isStrict, OutputStage.MAX_STEP_BUDGET);
        if (slots[Slots.ERROR_FLOOR] > 0) {
            // Calibration has already tried equal steps for jitter, and more closely.
            return roundingNoise + readingNoise(hz, slots[Slots.LONGEST]);
        }
        double[] leads = leads(periods);
        double lead = mean(leads);
        double variance =
                Arrays.stream(leads).map(each -> (each - lead) * (each - lead)).sum() / (leads.length - 1);
        double length = Math.min(1, samples / (samples * stepsPerSample - spareSteps));
        double noise = new HeardNoise(cycle, hz).ofJitter(variance) + roundingNoise + readingNoise(hz, length);
        boolean hasSteps = leastBudget >= OutputStage.LOW_STEP_BUDGET && spareSteps > 0;
        return Math.abs(lead) < CLEAN_LAG && hasSteps ? noise : Double.POSITIVE_INFINITY;
    }

    /** None where a state is heard as it is, nor where steps end at each jump of what is heard. */
    private double readingNoise(double hz, double length) {
        boolean isFollowed = kernel.system.equations().out() instanceof Expression.State
                || !kernel.system.switches().isEmpty();
        return isFollowed ? 0 : new HeardNoise(cycle, hz).ofReadings(length, RATE);
    }

    private void begin(double hz, boolean isStrict, float budget) {
        System.arraycopy(initial, 0, slots, 0, Slots.COUNT);
        slots[Slots.FREQ] = (float) hz;
        slots[Slots.EXTRA_STRICTNESS] = isStrict ? TimeStepProgram.EXTRA_STRICTNESS : 0;
        slots[Slots.STEP_BUDGET] = budget;
        TimeStepProgram.STAGE.scalar.routine().run(slots);
        leastBudget = budget;
        spareSteps = 0;
        samples = 0;
    }

    /** By how much of itself each period is early, after one in which the steps settle. NaN if they fail. */
    private double[] leads(int periods) {
        double[] leads = new double[periods];
        double samplesPerPeriod = 1.0 / slots[Slots.CYCLES];
        double previous = startPhase;
        double lost = 0;
        for (int period = 0; period <= periods; period++) {
            double end = (period + 1) * samplesPerPeriod;
            for (; samples + 1 < end; samples++) {
                lost += playSample(samples);
                if (lost > (period == 0 ? 0.05 : 0.1) * samplesPerPeriod) {
                    return new double[] {Double.NaN};
                }
            }
            System.arraycopy(slots, 0, probe, 0, Slots.COUNT);
            integrate(probe, (float) (end - samples));
            double phase = nearestPhase(probe);
            if (!(cycle.distance(state, phase) < LOST) || !Float.isFinite(probe[Slots.HELD])) {
                return new double[] {Double.NaN};
            } else if (period > 0) {
                leads[period - 1] = phase - previous - Math.rint(phase - previous);
            }
            previous = phase;
        }
        return leads;
    }

    /** Gives the fraction of the sample for which there were no steps left. */
    private float playSample(int sample) {
        float before = slots[Slots.STEP_BUDGET];
        integrate(slots, 1);
        float after = slots[Slots.STEP_BUDGET];
        leastBudget = Math.min(leastBudget, after);
        spareSteps += stepsPerSample - (before - after);
        slots[Slots.STEP_BUDGET] = Math.min(after + stepsPerSample, OutputStage.MAX_STEP_BUDGET);
        if (cycle.isNeutral() && (sample + 1) % Bank.CONTROL_FRAMES == 0) {
            place(slots, nearestPhase(slots));
        }
        return slots[Slots.REMAINING];
    }

    private void integrate(float[] workspace, float fraction) {
        workspace[Slots.REMAINING] = fraction;
        boolean isBusy = true;
        while (isBusy) {
            isBusy = kernel.step.scalar.routine().run(workspace);
        }
    }

    private double nearestPhase(float[] workspace) {
        Arrays.setAll(state, i -> (double) workspace[Slots.state(i)] + workspace[Slots.residue(i)]);
        return cycle.nearestPhase(state);
    }

    private void place(float[] workspace, double phase) {
        for (int i = 0; i < state.length; i++) {
            double value = cycle.state(cycle.pieceAt(phase), i, phase);
            workspace[Slots.state(i)] = (float) value;
            workspace[Slots.residue(i)] = (float) (value - (float) value);
        }
    }

    private double fastestPhase() {
        double fastest = 0;
        double greatest = 0;
        for (double phase = 0.5 / PHASES; phase < 1; phase += 1.0 / PHASES) {
            int piece = cycle.pieceAt(phase);
            double speed = 0;
            for (int i = 0; i < state.length; i++) {
                speed += Math.abs(cycle.slope(piece, i, phase)) / cycle.metric().span(i);
            }
            fastest = speed > greatest ? phase : fastest;
            greatest = Math.max(greatest, speed);
        }
        return fastest;
    }

    /** The power of the rounding of a float, in the coarsest variable or the heard value, against a sine of its span. */
    private double roundingNoise() {
        DoubleSummaryStatistics heard = new DoubleSummaryStatistics();
        for (int piece = 0; piece < cycle.pieces(); piece++) {
            heard.accept(cycle.heard(piece, cycle.start(piece)));
        }
        double coarsest = Math.ulp((float) heard.getMax()) / (heard.getMax() - heard.getMin());
        for (int i = 0; i < state.length; i++) {
            coarsest = Math.max(
                    coarsest, Math.ulp(initial[Slots.state(i)]) / cycle.metric().span(i));
        }
        return coarsest * coarsest * 8 / 12;
    }

    private static double mean(double[] values) {
        return Arrays.stream(values).sum() / values.length;
    }
}
