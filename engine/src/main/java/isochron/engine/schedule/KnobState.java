package isochron.engine.schedule;

import isochron.api.Input;
import isochron.api.SignalKind;
import isochron.engine.dsp.Ramp;
import java.util.OptionalDouble;

/**
 * The one owner of a playing knob's value. It outlives edits to its module and its cables.
 *
 * <p>Edits and MIDI controllers both write {@link #value}, and the later one wins. The sound glides there, and the patch
 * learns of it by {@link #takeMove}. So however the threads interleave, the two come to agree.
 */
final class KnobState {
    /** Audio thread only. */
    final Ramp ramp;

    /** Whether a controller has ever turned it or may. One may still do so just after an edit has unbound it. */
    boolean wasBound;

    private final int glideFrames;
    private volatile float value;

    /** What the last controller asked for, before it was rounded to a float. */
    private volatile double controllerValue;

    /** What the patch is known to say. */
    private volatile float patchValue;

    KnobState(Input input, float value, Timing timing) {
        this.value = value;
        patchValue = value;
        ramp = new Ramp(value);
        boolean jumps = input.taper() == Input.Taper.STEPPED || input.kind() == SignalKind.GATE;
        glideFrames = jumps ? 0 : timing.knobFrames();
    }

    float value() {
        return value;
    }

    float patchValue() {
        return patchValue;
    }

    /** On the control thread, which must then have the audio thread call {@link #follow}. */
    void set(float newValue) {
        patchValue = newValue;
        value = newValue;
    }

    /** On the audio thread. */
    void turnByController(double newValue) {
        controllerValue = newValue;
        value = (float) newValue;
        follow();
    }

    /** On the audio thread. */
    void follow() {
        ramp.moveTo(value, glideFrames);
    }

    boolean hasMove() {
        return value != patchValue;
    }

    /** On the control thread: the value, if the patch does not know it yet. */
    OptionalDouble takeMove() {
        float now = value;
        if (now == patchValue) {
            return OptionalDouble.empty();
        }
        patchValue = now;
        double exact = controllerValue;
        return OptionalDouble.of((float) exact == now ? exact : now);
    }
}
