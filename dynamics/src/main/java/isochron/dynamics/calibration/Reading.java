package isochron.dynamics.calibration;

import isochron.dynamics.language.Equations;

/** A weighted sum of {@link Tuning}s, and the room to work it out. */
final class Reading {
    final float[] fractions = new float[Equations.MAX_PARAMETERS + 1];
    final int[] strides = new int[Equations.MAX_PARAMETERS + 1];
    float period;
    float centre;
    float mean;
    float gain;
    float sounding;
    /** The attractor of the node with the most weight. */
    Attractor nearest;

    private float greatestWeight;

    Reading(Attractor nearest) {
        this.nearest = nearest;
    }

    void clear() {
        period = 0;
        centre = 0;
        mean = 0;
        gain = 0;
        sounding = 0;
        greatestWeight = 0;
    }

    void add(Tuning node, float weight) {
        period += weight * node.period();
        centre += weight * node.centre();
        mean += weight * node.mean();
        gain += weight * node.gain();
        sounding += weight * node.sounding();
        if (weight > greatestWeight) {
            greatestWeight = weight;
            nearest = node.attractor();
        }
    }
}
