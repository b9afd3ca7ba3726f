package isochron.engine.schedule;

/** A knob or a gain that moves to each new value in a straight line. Audio thread only. */
final class Ramp {
    private float target;
    private float step;
    private int remaining;

    Ramp(float value) {
        target = value;
    }

    void moveTo(float value, int frames) {
        if (value != target) {
            step = frames == 0 ? 0 : (value - after(0)) / frames;
            target = value;
            remaining = frames;
        }
    }

    boolean isSteady() {
        return remaining == 0;
    }

    float target() {
        return target;
    }

    /** The value some frames from now. Counted back from the target, it does not depend on the block size. */
    float after(int frames) {
        return frames >= remaining ? target : target - step * (remaining - frames);
    }

    void finish() {
        remaining = 0;
    }

    void advance(int frames) {
        remaining = Math.max(0, remaining - frames);
    }
}
