package isochron.classic.dsp;

import isochron.api.Block;
import isochron.api.Input;
import isochron.api.dsp.Edge;
import isochron.api.dsp.Signals;
import java.util.Arrays;

/**
 * Attack, decay, sustain and release, read from the inputs declared here. Each stage is an exponential that is aimed past
 * its goal, so that it arrives in exactly the time asked for, and starts from wherever the last one was.
 */
public final class Envelope {
    public static final Input GATE = Input.gate("gate").help("Opening starts the attack, closing the release");
    public static final Input RETRIGGER =
            Input.gate("retrigger").help("Starts the attack again while the gate is open");
    public static final Input ATTACK = Knobs.seconds("attack", 20, 0.005).help("The time to reach the peak");
    public static final Input DECAY = Knobs.seconds("decay", 20, 0.3).help("The time from the peak to the sustain");
    public static final Input SUSTAIN =
            Input.knob("sustain", 0, 1).startingAt(0.7).help("The part of the peak that stays while the gate is open");
    public static final Input RELEASE =
            Knobs.seconds("release", 20, 0.3).help("The time to reach zero once the gate has closed");
    public static final Input PEAK =
            Input.knob("peak", 0, 1).startingAt(1).help("The height, read as each attack starts: for velocity");

    private enum Stage {
        /** Nearly straight, like a capacitor that charges toward 1.6 times the peak. */
        ATTACK(1),
        /** Falls by 60 dB, which the ear takes for an even fade to nothing. */
        DECAY(Math.log(1000)),
        SUSTAIN(1),
        RELEASE(Math.log(1000)),
        IDLE(1);

        /** How many octaves the exponential falls during the stage. */
        final double octaves;

        /** How far beyond the goal it is aimed, as a part of the whole way. */
        final double overshoot;

        Stage(double timeConstants) {
            octaves = timeConstants / Math.log(2);
            overshoot = 1 / Math.expm1(timeConstants);
        }
    }

    private final double sampleRate;
    private final Edge gate = new Edge();
    private final Edge retrigger = new Edge();
    private Stage stage = Stage.IDLE;

    /** The part of the stage's way that is left, plus its overshoot. */
    private double distance;

    /** What each sample multiplies the distance by, and the time for which that was worked out. */
    private double stageFactor;

    private float stageSeconds;
    private float start;
    private float peak;
    private float level;

    public Envelope(double sampleRate) {
        this.sampleRate = sampleRate;
    }

    /** Writes the block's levels. */
    public void process(Block block, float[] out) {
        float[] gates = block.read(GATE);
        float[] triggers = block.read(RETRIGGER);
        boolean steady = block.isConstant(GATE) && block.isConstant(RETRIGGER);
        int frames = block.frames();
        for (int from = 0, to; from < frames; from = to) {
            to = steady ? frames : from + 1;
            while (to < frames && gates[to] == gates[from] && triggers[to] == triggers[from]) {
                to++;
            }
            follow(gates[from], triggers[from], block.read(PEAK)[from]);
            for (int i = from; i < to; ) {
                i = run(block, out, i, to);
                level = out[i - 1];
            }
        }
    }

    /** Drops to zero. A gate that is still open starts a new attack. */
    public void reset() {
        stage = Stage.IDLE;
        level = 0;
        gate.reset();
        retrigger.reset();
    }

    private void follow(float gateNow, float triggerNow, float peakNow) {
        boolean wasOpen = gate.isOpen();
        boolean opens = gate.rises(gateNow);
        boolean triggered = retrigger.rises(triggerNow);
        if (opens || (triggered && gate.isOpen())) {
            peak = peakNow;
            enter(Stage.ATTACK, level);
        } else if (wasOpen && !gate.isOpen()) {
            enter(Stage.RELEASE, level);
        }
    }

    private void enter(Stage next, float from) {
        stage = next;
        start = from;
        stageSeconds = Float.NaN;
        distance = 1 + next.overshoot;
    }

    /** Runs the present stage for at least one frame, and gives the frame after the last that it wrote. */
    private int run(Block block, float[] out, int from, int to) {
        return switch (stage) {
            case ATTACK -> approach(block, ATTACK, out, from, to, peak, Stage.DECAY);
            case DECAY -> {
                int end = block.isConstant(SUSTAIN) ? to : from + 1;
                yield approach(block, DECAY, out, from, end, peak * block.read(SUSTAIN)[from], Stage.SUSTAIN);
            }
            case SUSTAIN -> {
                int end = block.isConstant(SUSTAIN) ? to : from + 1;
                Arrays.fill(out, from, end, peak * block.read(SUSTAIN)[from]);
                yield end;
            }
            case RELEASE -> approach(block, RELEASE, out, from, to, 0, Stage.IDLE);
            case IDLE -> {
                Arrays.fill(out, from, to, 0);
                yield to;
            }
        };
    }

    private int approach(Block block, Input time, float[] out, int from, int to, float goal, Stage next) {
        int end = block.isConstant(time) ? to : from + 1;
        float seconds = block.read(time)[from];
        if (seconds != stageSeconds) {
            stageSeconds = seconds;
            stageFactor = Signals.exp2(-stage.octaves / Math.max(0.5, seconds * sampleRate));
        }
        double factor = stageFactor;
        double overshoot = stage.overshoot;
        double span = start - goal;
        double left = distance;
        for (int i = from; i < end; i++) {
            left *= factor;
            if (left <= overshoot) {
                out[i] = goal;
                enter(next, goal);
                return i + 1;
            }
            out[i] = goal + (float) (span * (left - overshoot));
        }
        distance = left;
        return end;
    }
}
