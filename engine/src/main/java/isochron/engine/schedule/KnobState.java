package isochron.engine.schedule;

import isochron.api.Input;
import isochron.api.SignalKind;
import isochron.engine.dsp.Ramp;

/** An input's knob, which outlives edits to its module and its cables. Audio thread only, once made. */
final class KnobState {
    /** The editor follows a controller with edits of its own. They come late, and must not turn the knob back. */
    private static final double ECHO_SECONDS = 0.25;

    final Ramp ramp;

    private final int glideFrames;
    private final int echoFrames;
    private long echoUntilFrame;

    KnobState(Input input, float value, Timing timing) {
        ramp = new Ramp(value);
        boolean jumps = input.taper() == Input.Taper.STEPPED || input.kind() == SignalKind.GATE;
        glideFrames = jumps ? 0 : timing.knobFrames();
        echoFrames = timing.frames(ECHO_SECONDS);
    }

    void turnByEdit(float value, long now) {
        if (now >= echoUntilFrame) {
            ramp.moveTo(value, glideFrames);
        }
    }

    void turnByMidi(float value, long now) {
        ramp.moveTo(value, glideFrames);
        echoUntilFrame = now + echoFrames;
    }
}
