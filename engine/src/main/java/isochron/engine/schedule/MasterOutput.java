package isochron.engine.schedule;

import isochron.api.dsp.Signals;
import isochron.engine.dsp.Ramp;
import isochron.engine.patch.Patch;
import java.util.Arrays;

/** The last stage before the speakers: sums what the modules send there, brings it to the synth's rate, blocks DC and limits. */
final class MasterOutput {
    /** Just under full scale, so that no sample format clips. */
    private static final double CEILING = 0.999;

    /** Takes 0.14 dB from the piano's lowest note. */
    private static final double DC_CUTOFF_HZ = 5;

    /** Half a period at 20 Hz: the gain stays put between the peaks of the lowest sound, and so does not distort it. */
    private static final double HOLD_SECONDS = 0.025;

    private static final double RELEASE_SECONDS = 0.15;

    /** A burst beyond this is clipped first, so that it cannot hold the limiter down or charge the DC blocker for long. */
    private static final float LOUDEST = 100;

    final Ramp fade = new Ramp(1);

    private final double[] sum;
    private final float[][] mix;
    private final double dcPole;
    private final double release;
    private final int holdFrames;
    private double leftDc;
    private double rightDc;
    private double envelope;
    private int held;
    private volatile long limitedFrames;

    MasterOutput(Timing timing) {
        sum = new double[Patch.MAX_OVERSAMPLE * timing.blockFrames()];
        mix = new float[2][sum.length];
        dcPole = 1 - Math.exp(-2 * Math.PI * DC_CUTOFF_HZ / timing.sampleRate());
        release = Math.exp(-1 / (RELEASE_SECONDS * timing.sampleRate()));
        holdFrames = timing.frames(HOLD_SECONDS);
    }

    long limitedFrames() {
        return limitedFrames;
    }

    void reset() {
        leftDc = 0;
        rightDc = 0;
        envelope = 0;
    }

    @SuppressWarnings("NonAtomicVolatileUpdate") // The audio thread is the only writer.
    void process(Plan plan, float[] left, float[] right, int offset, int frames) {
        float[][] sound = gather(plan.nodes, frames * plan.oversampler.factor);
        float[] leftSound = plan.oversampler.down(0, sound[0], frames, LOUDEST);
        float[] rightSound = plan.oversampler.down(1, sound[1], frames, LOUDEST);
        double leftNow = leftDc;
        double rightNow = rightDc;
        double kept = 1 - dcPole;
        int limited = 0;
        for (int i = 0; i < frames; i++) {
            double leftIn = Signals.clamp(leftSound[i], -LOUDEST, LOUDEST);
            double rightIn = Signals.clamp(rightSound[i], -LOUDEST, LOUDEST);
            double l = leftIn - leftNow;
            double r = rightIn - rightNow;
            leftNow = Signals.flush(kept * leftNow + dcPole * leftIn);
            rightNow = Signals.flush(kept * rightNow + dcPole * rightIn);
            double gain = fade.after(i + 1);
            if (Math.abs(l) > CEILING || Math.abs(r) > CEILING || envelope > CEILING) {
                follow(Math.max(Math.abs(l), Math.abs(r)));
                gain *= Math.min(1, CEILING / envelope);
                limited++;
            }
            left[offset + i] = (float) (l * gain);
            right[offset + i] = (float) (r * gain);
        }
        leftDc = leftNow;
        rightDc = rightNow;
        fade.advance(frames);
        if (limited > 0) {
            limitedFrames += limited;
        }
    }

    /** What the modules send: as a rule, the buffers of the only one. */
    private float[][] gather(Node[] nodes, int frames) {
        float[][] only = mix;
        int senders = 0;
        for (Node node : nodes) {
            if (node.block.hasHostOutput) {
                only = node.block.hostOutput;
                senders++;
            }
        }
        if (senders == 1) {
            return only;
        }
        for (int channel = 0; channel < 2; channel++) {
            Arrays.fill(sum, 0, frames, 0);
            for (Node node : nodes) {
                float[] buffer = node.block.hostOutput[channel];
                for (int i = 0; node.block.hasHostOutput && i < frames; i++) {
                    sum[i] += buffer[i];
                }
            }
            for (int i = 0; i < frames; i++) {
                mix[channel][i] = (float) sum[i];
            }
        }
        return mix;
    }

    private void follow(double peak) {
        if (peak >= envelope * CEILING) {
            held = holdFrames;
        }
        if (held > 0) {
            held--;
        } else {
            envelope *= release;
        }
        envelope = Math.max(envelope, peak);
    }
}
