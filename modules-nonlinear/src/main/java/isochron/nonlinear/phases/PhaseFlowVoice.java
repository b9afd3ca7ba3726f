package isochron.nonlinear.phases;

import isochron.api.dsp.Signals;
import isochron.nonlinear.stepping.StepClock;
import isochron.nonlinear.stepping.SteppedVoice;

/**
 * Phases whose speeds depend on one another. Speeds on a circle are bounded and never stiff, so one classical
 * Runge-Kutta step to each tick of the clock is enough, with no calibration.
 */
abstract class PhaseFlowVoice extends SteppedVoice {
    private final double[] probe;
    private final double[] speeds;
    private final double[] sum;

    PhaseFlowVoice(StepClock clock, int phases) {
        super(clock, phases);
        probe = new double[phases];
        speeds = new double[phases];
        sum = new double[phases];
    }

    /** The speed of each phase, as a multiple of the voice's frequency. */
    abstract void speeds(double[] phases, double[] into);

    /** How much faster than the voice's frequency time runs. */
    double tuning() {
        return 1;
    }

    @Override
    protected final void step(double cycles) {
        double h = Signals.clamp(cycles * tuning(), -1, 1);
        speeds(state, speeds);
        System.arraycopy(speeds, 0, sum, 0, sum.length);
        stage(h / 2, 2);
        stage(h / 2, 2);
        stage(h, 1);
        for (int i = 0; i < state.length; i++) {
            state[i] = wrap(state[i] + h / 6 * sum[i]);
        }
    }

    private void stage(double ahead, double weight) {
        for (int i = 0; i < state.length; i++) {
            probe[i] = state[i] + ahead * speeds[i];
        }
        speeds(probe, speeds);
        for (int i = 0; i < state.length; i++) {
            sum[i] += weight * speeds[i];
        }
    }
}
