package isochron.classic.dsp;

import isochron.api.Block;
import isochron.api.Input;
import isochron.api.dsp.Edge;
import java.util.Arrays;

/**
 * Attack, decay, sustain and release, read from the inputs declared here. Each stage is a {@link Segment} that starts
 * from wherever the last one was.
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

    /** In time constants. Nearly straight, like a capacitor that charges toward 1.6 times the peak. */
    private static final double RISE = 1;

    /** In time constants. 60 dB, which the ear takes for an even fade to nothing. */
    private static final double FALL = Math.log(1000);

    private enum Stage {
        ATTACK,
        DECAY,
        SUSTAIN,
        RELEASE,
        IDLE
    }

    private final double sampleRate;
    private final Segment segment = new Segment();
    private final Edge gate = new Edge();
    private final Edge retrigger = new Edge();
    private Stage stage = Stage.IDLE;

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
            follow(block, from, gates[from], triggers[from]);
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

    private void follow(Block block, int frame, float gateNow, float triggerNow) {
        boolean wasOpen = gate.isOpen();
        boolean opens = gate.rises(gateNow);
        boolean triggered = retrigger.rises(triggerNow);
        if (opens || (triggered && gate.isOpen())) {
            peak = block.read(PEAK)[frame];
            enter(Stage.ATTACK, level);
        } else if (wasOpen && !gate.isOpen()) {
            enter(Stage.RELEASE, level);
        }
    }

    private void enter(Stage next, float from) {
        stage = next;
        segment.begin(from, next == Stage.ATTACK ? RISE : FALL);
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
        double frames = Math.max(1, block.read(time)[from] * sampleRate);
        int end = segment.write(out, from, block.isConstant(time) ? to : from + 1, goal, frames);
        if (segment.hasArrived()) {
            enter(next, goal);
        }
        return end;
    }
}
