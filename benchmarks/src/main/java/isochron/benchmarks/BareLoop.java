package isochron.benchmarks;

import static jdk.incubator.vector.FloatVector.SPECIES_PREFERRED;
import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;

import isochron.dynamics.calibration.Attractor;
import isochron.dynamics.calibration.Calibrator;
import java.util.Random;
import jdk.incubator.vector.FloatVector;

/**
 * The limit: 64 van der Pols written by hand, with the arithmetic that Isochron's sound needs at this pitch and nothing
 * else. That is two Runge-Kutta steps a sample, six moments, and a symmetric filter of 20 taps. There is no engine, input,
 * error control, compensated sum or limiter, and the voices are mixed as vectors. The filter's weights are arbitrary, since
 * they do not change its cost.
 */
final class BareLoop implements Load {
    private static final int VOICES = 64;
    private static final int LANES = SPECIES_PREFERRED.length();
    private static final int FRAMES = 256;
    private static final int MOMENTS = 6;
    private static final int TAPS = 20;

    // Where a group keeps its vectors.
    private static final int X = 0;
    private static final int Y = LANES;
    /** x and y at the start and the middle of the sample. */
    private static final int PAST = 2 * LANES;

    private static final int MOMENT = 6 * LANES;
    private static final int PENDING = MOMENT + MOMENTS * LANES;
    private static final int COMING = PENDING + (TAPS + 1) * LANES;

    private final float[][] groups = new float[VOICES / LANES][COMING + (TAPS + 1) * LANES];
    private final float[] weights = new float[MOMENTS * TAPS / 2];
    private final float[] mix = new float[FRAMES * LANES];
    private final float mu = (float) TimedOscillator.VAN_DER_POL.value;
    private final float h;

    BareLoop() {
        Attractor cycle = new Calibrator(TimedOscillator.VAN_DER_POL.flow.equations()).attractor(mu);
        h = (float) (cycle.period() * TimedOscillator.HERTZ / PatchLoad.RATE / 2);
        for (int voice = 0; voice < VOICES; voice++) {
            groups[voice / LANES][X + voice % LANES] = cycle.state(0, (double) voice / VOICES);
            groups[voice / LANES][Y + voice % LANES] = cycle.state(1, (double) voice / VOICES);
        }
        Random random = new Random(1);
        for (int i = 0; i < weights.length; i++) {
            weights[i] = random.nextFloat();
        }
    }

    @Override
    public long run() {
        for (int frame = 0; frame < FRAMES; frame++) {
            for (int half = 0; half < 2; half++) {
                for (float[] group : groups) {
                    step(group, PAST + 2 * half * LANES);
                }
            }
            for (float[] group : groups) {
                moments(group);
                filter(group, frame);
            }
        }
        return FRAMES * VOICES;
    }

    private void step(float[] group, int past) {
        FloatVector x = fromArray(SPECIES_PREFERRED, group, X);
        FloatVector y = fromArray(SPECIES_PREFERRED, group, Y);
        x.intoArray(group, past);
        y.intoArray(group, past + LANES);
        FloatVector m = broadcast(SPECIES_PREFERRED, mu);
        FloatVector whole = broadcast(SPECIES_PREFERRED, h);
        FloatVector half = broadcast(SPECIES_PREFERRED, h / 2);
        FloatVector sixth = broadcast(SPECIES_PREFERRED, h / 6);
        FloatVector two = broadcast(SPECIES_PREFERRED, 2);
        FloatVector a1 = m.sub(m.mul(x).mul(x)).mul(y).sub(x);
        FloatVector x2 = half.fma(y, x);
        FloatVector y2 = half.fma(a1, y);
        FloatVector a2 = m.sub(m.mul(x2).mul(x2)).mul(y2).sub(x2);
        FloatVector x3 = half.fma(y2, x);
        FloatVector y3 = half.fma(a2, y);
        FloatVector a3 = m.sub(m.mul(x3).mul(x3)).mul(y3).sub(x3);
        FloatVector x4 = whole.fma(y3, x);
        FloatVector y4 = whole.fma(a3, y);
        FloatVector a4 = m.sub(m.mul(x4).mul(x4)).mul(y4).sub(x4);
        sixth.fma(two.fma(y2.add(y3), y.add(y4)), x).intoArray(group, X);
        sixth.fma(two.fma(a2.add(a3), a1.add(a4)), y).intoArray(group, Y);
    }

    /** With fixed steps each moment is a fixed mix of x and its rate at the start, the middle and the end. */
    private void moments(float[] group) {
        FloatVector x0 = fromArray(SPECIES_PREFERRED, group, PAST);
        FloatVector y0 = fromArray(SPECIES_PREFERRED, group, PAST + LANES);
        FloatVector x1 = fromArray(SPECIES_PREFERRED, group, PAST + 2 * LANES);
        FloatVector y1 = fromArray(SPECIES_PREFERRED, group, PAST + 3 * LANES);
        FloatVector x2 = fromArray(SPECIES_PREFERRED, group, X);
        FloatVector y2 = fromArray(SPECIES_PREFERRED, group, Y);
        for (int k = 0; k < MOMENTS; k += 2) {
            x0.add(x2)
                    .fma(weight(k), y2.sub(y0).fma(weight(k + 1), x1.mul(weight(k + 2))))
                    .intoArray(group, MOMENT + k * LANES);
            x2.sub(x0)
                    .fma(weight(k + 3), y2.add(y0).fma(weight(k + 4), y1.mul(weight(k + 5))))
                    .intoArray(group, MOMENT + (k + 1) * LANES);
        }
    }

    /** The pending sums go to and fro between two places, moving up by one each time. */
    private void filter(float[] group, int frame) {
        int from = frame % 2 == 0 ? PENDING : COMING;
        int to = PENDING + COMING - from;
        FloatVector m0 = fromArray(SPECIES_PREFERRED, group, MOMENT);
        FloatVector m1 = fromArray(SPECIES_PREFERRED, group, MOMENT + LANES);
        FloatVector m2 = fromArray(SPECIES_PREFERRED, group, MOMENT + 2 * LANES);
        FloatVector m3 = fromArray(SPECIES_PREFERRED, group, MOMENT + 3 * LANES);
        FloatVector m4 = fromArray(SPECIES_PREFERRED, group, MOMENT + 4 * LANES);
        FloatVector m5 = fromArray(SPECIES_PREFERRED, group, MOMENT + 5 * LANES);
        for (int tap = 0; tap < TAPS / 2; tap++) {
            int w = tap * MOMENTS;
            int mirror = TAPS - 1 - tap;
            FloatVector even = m0.fma(weight(w), m2.fma(weight(w + 2), m4.mul(weight(w + 4))));
            FloatVector odd = m1.fma(weight(w + 1), m3.fma(weight(w + 3), m5.mul(weight(w + 5))));
            even.add(odd)
                    .add(fromArray(SPECIES_PREFERRED, group, from + (tap + 1) * LANES))
                    .intoArray(group, to + tap * LANES);
            even.sub(odd)
                    .add(fromArray(SPECIES_PREFERRED, group, from + (mirror + 1) * LANES))
                    .intoArray(group, to + mirror * LANES);
        }
        fromArray(SPECIES_PREFERRED, group, to)
                .add(fromArray(SPECIES_PREFERRED, mix, frame * LANES))
                .intoArray(mix, frame * LANES);
    }

    private FloatVector weight(int index) {
        return broadcast(SPECIES_PREFERRED, weights[index]);
    }
}
