package isochron.engine.core;

import isochron.engine.command.Command;
import isochron.engine.dsp.Ramp;
import isochron.engine.midi.Midi;

/** One MIDI controller as a smooth signal from 0 to 1. */
final class SmoothedController {
    /** Each of controllers 0..31 has a partner, this much higher, that carries 7 more bits. */
    private static final int FINE_PARTNER = 32;

    /** Long enough to hide the steps of a 7-bit controller, and too short to be felt under the hand. */
    private static final double SMOOTHING_SECONDS = 0.004;

    private static final int SOFT_PEDAL = 67;

    private final int number;
    private final double initial;
    private final int smoothingFrames;
    private final Ramp ramp = new Ramp(0);
    private double value;
    private int coarse;
    private int lastChannel;
    private int lastSource = MidiProcessor.NO_SOURCE;

    SmoothedController(int number, double initial, double sampleRate) {
        this.number = number;
        this.initial = initial;
        smoothingFrames = smoothingFrames(sampleRate);
        value = initial;
        ramp.moveTo(initial, 0);
    }

    static int smoothingFrames(double sampleRate) {
        return (int) Math.round(SMOOTHING_SECONDS * sampleRate);
    }

    /** Where the controller stands, before smoothing. */
    double value() {
        return value;
    }

    /** Takes any control change. */
    void receive(int channel, int controller, int data, int source) {
        if (controller == number) {
            coarse = data;
            lastChannel = channel;
            lastSource = source;
            moveTo((double) data / Midi.MAX_DATA);
        } else if (channel != lastChannel) {
            return;
        } else if (number < FINE_PARTNER && controller == number + FINE_PARTNER) {
            moveTo(Math.min(1, (coarse + data / (Midi.MAX_DATA + 1.0)) / Midi.MAX_DATA));
        } else if (controller == Midi.RESET_CONTROLLERS) {
            springBack();
        }
    }

    /** Takes any message that is not of a channel. */
    void receiveSystem(int status, int data1, int source) {
        if (Command.FINISH_GLIDES.isCompletedBy(status, data1)) {
            ramp.finish();
        } else if (source != lastSource) {
            return;
        } else if (status == Midi.RESET) {
            springBack();
        } else if (Command.RESET.isCompletedBy(status, data1)) {
            moveTo(number == Parts.EXPRESSION ? 1 : initial);
        }
    }

    void fill(float[] out, int from, int to) {
        ramp.fill(out, from, to);
    }

    /** Only the controllers that MIDI's RP-015 resets: a knob or a fader stays where it was put. */
    private void springBack() {
        if (number == Parts.EXPRESSION) {
            moveTo(1);
        } else if (number == Midi.MOD_WHEEL || (number >= Midi.SUSTAIN && number <= SOFT_PEDAL)) {
            moveTo(initial);
        }
    }

    private void moveTo(double newValue) {
        value = newValue;
        ramp.moveTo(newValue, smoothingFrames);
    }
}
