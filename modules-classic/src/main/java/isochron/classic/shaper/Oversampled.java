package isochron.classic.shaper;

import isochron.api.Block;
import isochron.api.Input;
import isochron.api.Output;
import isochron.api.Processor;
import isochron.api.Setup;
import isochron.api.VoiceProcessor;
import java.util.Arrays;

/** One voice of a waveshaper. It bends at four times the sample rate, where the new harmonics have room. */
final class Oversampled implements VoiceProcessor {
    static final Input IN = Input.audio("in").help("The sound to shape");
    static final Input BIAS = Input.knob("bias", -1, 1).help("Moves the wave off centre, which adds even harmonics");
    static final Output OUT = Output.OUT.help("The shaped sound");

    private static final int FACTOR = 4;

    /** At 44.1 kHz both pass 20 kHz, and stop by about 100 dB all that would fold below it. */
    private static final double[] STEEP = HalfBand.design(8, 0.227);

    private static final double[] GENTLE = HalfBand.design(4, 0.135);

    /** What a shaper does to a signal. */
    @FunctionalInterface
    interface Curve {
        /** The output while the input goes from one value to the next. */
        double over(double before, double now);
    }

    private final Input drive;
    private final Curve curve;
    private final double[] slow;
    private final double[] fast;
    private final HalfBand[] filters = {
        new HalfBand(STEEP), new HalfBand(GENTLE), new HalfBand(GENTLE), new HalfBand(STEEP)
    };
    private double before;
    private boolean silent = true;

    private Oversampled(Input drive, Curve curve, int maxFrames) {
        this.drive = drive;
        this.curve = curve;
        slow = new double[2 * maxFrames];
        fast = new double[FACTOR * maxFrames];
    }

    /** A shaper whose output is {@code curve(drive * in + bias) - curve(bias)}. */
    static Processor shaper(Setup setup, Input drive, Curve curve) {
        return Processor.perVoice(() -> new Oversampled(drive, curve, setup.maxFrames()));
    }

    @Override
    public void process(Block block) {
        float[] in = block.read(IN);
        float[] out = block.write(OUT);
        int frames = block.frames();
        if (silent && block.isConstant(IN) && in[0] == 0) {
            Arrays.fill(out, 0, frames, 0);
            return;
        }
        float[] gain = block.read(drive);
        for (int i = 0; i < frames; i++) {
            fast[i] = in[i] * gain[i];
        }
        filters[0].up(fast, slow, frames);
        filters[1].up(slow, fast, 2 * frames);
        bend(block.read(BIAS), frames);
        filters[2].down(fast, slow, 2 * frames);
        filters[3].down(slow, fast, frames);
        for (int i = 0; i < frames; i++) {
            out[i] = (float) fast[i];
        }
        silent = true;
        for (HalfBand filter : filters) {
            silent &= filter.flush();
        }
    }

    /** The filters remember only a few samples. */
    @Override
    public void wake(long missedFrames) {
        reset();
    }

    @Override
    public void reset() {
        for (HalfBand filter : filters) {
            filter.reset();
        }
        before = 0;
    }

    private void bend(float[] bias, int frames) {
        for (int i = 0; i < frames; i++) {
            double atRest = bias[i] == 0 ? 0 : curve.over(bias[i], bias[i]);
            for (int k = FACTOR * i; k < FACTOR * (i + 1); k++) {
                double now = fast[k];
                fast[k] = curve.over(before + bias[i], now + bias[i]) - atRest;
                before = now;
            }
        }
    }
}
