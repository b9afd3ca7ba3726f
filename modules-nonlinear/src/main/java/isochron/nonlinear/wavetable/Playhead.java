package isochron.nonlinear.wavetable;

import isochron.api.Block;
import isochron.api.Input;
import isochron.api.Part;
import isochron.api.dsp.Edge;
import isochron.api.dsp.Signals;
import java.util.List;

/** One voice's place in a {@link Wavetable}, and the harmonics that its speed leaves room for. */
public final class Playhead {
    private static final Input PM = Input.control("pm").unit("cycles").help("Phase modulation");
    private static final Input RESET = Input.gate("reset").help("Goes back to phase 0");

    /** The inputs that this class reads, for the spec. */
    public static final List<Part> INPUTS = List.of(Input.FREQ, Input.PITCH, PM, RESET);

    /** At 44.1 kHz a harmonic up to here folds to above 20 kHz, with room for the error of {@link #log2}. */
    private static final double HIGHEST_HZ = 23_900;

    private static final double CD_RATE = 44_100;
    private static final float[] UNREAD = {};

    private final double secondsPerFrame;
    private final double highestCycles;
    private final Edge resets = new Edge();
    private float[] freq = UNREAD;
    private float[] pitch = UNREAD;
    private float[] pm = UNREAD;
    private float[] reset = UNREAD;
    private double phase;
    private double cycles;
    private double lastPm = Double.NaN;
    private double position;
    private double speed = -1;
    private int level;
    private float blend;

    /** Starts at phase 0. */
    public Playhead(double sampleRate) {
        secondsPerFrame = 1 / sampleRate;
        highestCycles = sampleRate < CD_RATE ? 0.5 : Math.max(0.5, HIGHEST_HZ / sampleRate);
    }

    /** Takes the inputs of a block. */
    public void open(Block block) {
        freq = block.read(Input.FREQ);
        pitch = block.read(Input.PITCH);
        pm = block.read(PM);
        reset = block.read(RESET);
    }

    /**
     * Moves to the next frame.
     *
     * @param push a further shift of phase, in cycles
     * @param headroom how many times faster than its frequency that shift may make it go
     */
    public void advance(int frame, double push, double headroom) {
        if (resets.rises(reset[frame])) {
            phase = 0;
        }
        cycles = Signals.hertz(freq[frame], pitch[frame]) * secondsPerFrame;
        double shifted = phase + pm[frame] + push;
        position = shifted - Math.floor(shifted);
        // A phase that wraps on its way into pm has not moved by a whole cycle.
        double moved = Double.isNaN(lastPm) ? 0 : pm[frame] - lastPm;
        limitTo(Math.abs(cycles + moved - Math.rint(moved)) * headroom);
        lastPm = pm[frame];
        phase += cycles;
        phase -= Math.floor(phase);
    }

    /** Moves on over frames that the voice has slept through, at its last frequency. */
    public void skip(long frames) {
        phase += cycles * (double) frames;
        phase -= Math.floor(phase);
        lastPm = Double.NaN;
    }

    /** The place in the period, 0..1. */
    public double position() {
        return position;
    }

    /** Carries on from another playhead. */
    public void takeOver(Playhead previous) {
        phase = previous.phase;
        lastPm = previous.lastPm;
        resets.rises(previous.resets.isOpen() ? 1 : 0);
    }

    /** The highest level that fits; below zero if not even the fundamental does. */
    int level() {
        return level;
    }

    /** That level's weight against the one below it, so that harmonics fade in and out. */
    float blend() {
        return blend;
    }

    private void limitTo(double cyclesPerFrame) {
        if (cyclesPerFrame != speed) {
            speed = cyclesPerFrame;
            double room = Wavetable.LEVELS_PER_OCTAVE * log2(highestCycles / Math.max(speed, 1e-9));
            level = (int) Math.min(Wavetable.LEVELS - 1, Math.floor(room));
            blend = (float) Math.min(1, room - level);
        }
    }

    /** Continuous, and within 0.008. */
    private static double log2(double x) {
        int octave = Math.getExponent(x);
        double rest = x * Double.longBitsToDouble((1023L - octave) << 52) - 1;
        return octave + rest * (1.3466 - 0.3466 * rest);
    }
}
