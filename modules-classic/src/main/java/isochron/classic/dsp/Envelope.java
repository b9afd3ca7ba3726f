package isochron.classic.dsp;

import isochron.api.dsp.Edge;
import java.util.Arrays;

/** Attack, decay, sustain and release. Each stage is a {@link Segment} that starts from wherever the last one was. */
final class Envelope {
    /** In time constants. Nearly straight, like a capacitor that charges toward 1.6 times the peak. */
    static final double RISE = 1;

    /** In time constants. 60 dB, which the ear takes for an even fade to nothing. */
    static final double FALL = Math.log(1000);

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

    /** The frames that have passed, modulo a segment's chunk. */
    private int clock;

    Envelope(double sampleRate) {
        this.sampleRate = sampleRate;
    }

    /** Takes the inputs of the frame that is to be written next. */
    void follow(float gateNow, float triggerNow, float peakNow) {
        boolean wasOpen = gate.isOpen();
        boolean opens = gate.rises(gateNow);
        boolean triggered = retrigger.rises(triggerNow);
        if (opens || (triggered && gate.isOpen())) {
            peak = peakNow;
            enter(Stage.ATTACK);
        } else if (wasOpen && !gate.isOpen()) {
            enter(Stage.RELEASE);
        }
    }

    /** Picks the time that the present stage goes by. A stage that has none takes any. */
    <T> T timeOfStage(T attack, T decay, T release) {
        return stage == Stage.RELEASE ? release : stage == Stage.DECAY ? decay : attack;
    }

    /** Runs the present stage for at least one frame, and gives the frame after the last that it wrote. */
    int write(float[] out, int from, int to, float seconds, float sustain) {
        float goal = stage == Stage.ATTACK ? peak : stage == Stage.DECAY || stage == Stage.SUSTAIN ? peak * sustain : 0;
        boolean rests = stage == Stage.SUSTAIN || stage == Stage.IDLE;
        int end = to;
        if (rests) {
            Arrays.fill(out, from, to, goal);
        } else {
            double frames = seconds * sampleRate;
            end = segment.write(out, from, to, clock, goal, frames < 1 ? 1 : frames);
        }
        level = out[end - 1];
        clock = (clock + end - from) % Segment.CHUNK;
        if (!rests && segment.hasArrived()) {
            enter(stage == Stage.ATTACK ? Stage.DECAY : stage == Stage.DECAY ? Stage.SUSTAIN : Stage.IDLE);
        }
        return end;
    }

    /** Whether the gate is closed and the release is over. */
    boolean isIdle() {
        return stage == Stage.IDLE;
    }

    /** Lets frames pass while it is idle. */
    void skip(long frames) {
        clock = (int) ((clock + frames) % Segment.CHUNK);
    }

    /** Drops to zero. A gate that is still open starts a new attack. */
    void reset() {
        stage = Stage.IDLE;
        level = 0;
        gate.reset();
        retrigger.reset();
    }

    private void enter(Stage next) {
        stage = next;
        segment.begin(level, next == Stage.ATTACK ? RISE : FALL);
    }
}
