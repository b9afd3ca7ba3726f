package isochron.dynamics.kernel;

import isochron.dynamics.calibration.Past;
import isochron.dynamics.code.Autonomous;
import isochron.dynamics.code.Routine;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** What the steps of a bank's oscillators need and cannot work out in generated code: delayed states, and noise. */
final class StepInputs {
    /** The sum of four even draws from 16 bits is nearly normal, with this mean and deviation. */
    private static final float SUM_MEAN = 2 * 65_535;

    private static final float SUM_DEVIATION = (float) (65_536 / Math.sqrt(3));

    /** A cycle may start just after a jump, whose event must not fire again for being rounded. In samples. */
    private static final float DEAD_AT_START = 0.01f;

    private final Autonomous system;
    /** Empty if the system has no delays. */
    private final DelayLines[] delayLines;

    private final SplittableRandom[] randoms;
    private final SuppliedStep scalar = new SuppliedStep();
    private final SuppliedStep vector = new SuppliedStep();

    StepInputs(Autonomous system, int count) {
        this.system = system;
        delayLines = new DelayLines[system.delays().isEmpty() ? 0 : count];
        Arrays.setAll(delayLines, i -> new DelayLines(system));
        randoms = new SplittableRandom[system.noises() == 0 ? 0 : count];
    }

    /** Gives each oscillator a stream of noise of its own. */
    void seed(long first) {
        Arrays.setAll(randoms, i -> new SplittableRandom(new SplittableRandom(~(first + i)).nextLong()));
    }

    /** Follows a start from the state in the slots, which was reached through a {@code past}, or has always been. */
    void restart(Lanes lanes, int oscillator, @Nullable Past past, double phase) {
        lanes.set(Slots.OSCILLATOR, oscillator, oscillator);
        lanes.set(Slots.UNTIL_EVENT, oscillator, 1);
        for (int i = 0; i < system.equations().events().size(); i++) {
            lanes.set(Slots.deadTime(i), oscillator, DEAD_AT_START);
            lanes.set(Slots.contact(i), oscillator, 0);
        }
        if (delayLines.length > 0) {
            delayLines[oscillator].restart(lanes, oscillator, past, phase);
        }
    }

    /** Carries on from the oscillator of the same number in a bank of the same system, which plays no more. */
    void takeOver(StepInputs previous, int oscillator) {
        if (delayLines.length > 0) {
            delayLines[oscillator] = previous.delayLines[oscillator];
        }
        if (randoms.length > 0) {
            randoms[oscillator] = previous.randoms[oscillator];
        }
    }

    /**
     * What to run from now on in place of a step for workspaces of this width: that very step, if the system has neither
     * delays nor noise.
     */
    Routine around(Routine step, int width) {
        SuppliedStep supplied = width == 1 ? scalar : vector;
        supplied.step = step;
        supplied.width = width;
        return delayLines.length + randoms.length == 0 ? step : supplied;
    }

    private final class SuppliedStep implements Routine {
        Routine step = slots -> false;
        int width;

        @Override
        public boolean run(float[] slots) {
            int active = 0;
            for (int lane = 0; lane < width; lane++) {
                float remaining = slots[Slots.REMAINING * width + lane];
                if (remaining > 0 && slots[Slots.STEP_BUDGET * width + lane] > 0) {
                    active |= 1 << lane;
                    if (delayLines.length > 0) {
                        delayLines[oscillator(slots, lane)].beforeStep(slots, width, lane, remaining);
                    }
                }
            }
            boolean isBusy = step.run(slots);
            for (; active != 0; active &= active - 1) {
                int lane = Integer.numberOfTrailingZeros(active);
                if (delayLines.length > 0) {
                    delayLines[oscillator(slots, lane)].afterStep(slots, width, lane);
                }
                if (randoms.length > 0 && !(slots[Slots.REMAINING * width + lane] > 0)) {
                    drawNoise(slots, lane);
                }
            }
            return isBusy;
        }

        private int oscillator(float[] slots, int lane) {
            return (int) slots[Slots.OSCILLATOR * width + lane];
        }

        /** Noise holds still for a sample, so that the steps within it are smooth. */
        private void drawNoise(float[] slots, int lane) {
            SplittableRandom random = randoms[oscillator(slots, lane)];
            for (int source = 0; source < system.noises(); source++) {
                long bits = random.nextLong();
                long sum = (bits & 0xFFFF) + (bits >>> 16 & 0xFFFF) + (bits >>> 32 & 0xFFFF) + (bits >>> 48);
                slots[(Slots.NOISES + source) * width + lane] = ((float) sum - SUM_MEAN) / SUM_DEVIATION;
            }
        }
    }
}
