package isochron.engine.schedule;

import isochron.api.dsp.Signals;
import java.util.Arrays;

/** The last stage before the speakers: sums what the modules send there, blocks DC, and limits without adding delay. */
final class Master {
    /** Just under full scale, so that no sample format clips. */
    private static final double CEILING = 0.999;

    /** Takes 0.14 dB from the piano's lowest note. */
    private static final double DC_CUTOFF_HZ = 5;

    /** Half a period at 20 Hz: the gain stays put between the peaks of the lowest sound, and so does not distort it. */
    private static final double HOLD_SECONDS = 0.025;

    private static final double RELEASE_SECONDS = 0.15;

    /** A burst beyond this is clipped first, so that it cannot hold the limiter down or charge the DC blocker for long. */
    private static final double LOUDEST = 100;

    final Ramp fade = new Ramp(1);

    private final double[][] sum;
    private final double dcPole;
    private final double release;
    private final int holdFrames;
    private double leftDc;
    private double rightDc;
    private double envelope;
    private int held;
    private volatile long limitedFrames;

    Master(Timing timing) {
        sum = new double[2][timing.blockFrames()];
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
    void process(Node[] nodes, float[] left, float[] right, int offset, int frames) {
        gather(nodes, frames);
        int limited = 0;
        for (int i = 0; i < frames; i++) {
            double l = Signals.clamp(sum[0][i], -LOUDEST, LOUDEST) - leftDc;
            double r = Signals.clamp(sum[1][i], -LOUDEST, LOUDEST) - rightDc;
            leftDc = Signals.flush(leftDc + dcPole * l);
            rightDc = Signals.flush(rightDc + dcPole * r);
            double gain = fade.after(i + 1);
            double peak = Math.max(Math.abs(l), Math.abs(r));
            if (peak > CEILING || envelope > CEILING) {
                follow(peak);
                gain *= Math.min(1, CEILING / envelope);
                limited++;
            }
            left[offset + i] = (float) (l * gain);
            right[offset + i] = (float) (r * gain);
        }
        fade.advance(frames);
        if (limited > 0) {
            limitedFrames += limited;
        }
    }

    private void gather(Node[] nodes, int frames) {
        Arrays.fill(sum[0], 0, frames, 0);
        Arrays.fill(sum[1], 0, frames, 0);
        for (Node node : nodes) {
            if (node.block.spoke) {
                for (int channel = 0; channel < 2; channel++) {
                    float[] row = node.block.speakers[channel];
                    for (int i = 0; i < frames; i++) {
                        sum[channel][i] += row[i];
                    }
                }
            }
        }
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
