package isochron.engine.schedule;

import isochron.api.Input;
import isochron.engine.command.Command;
import isochron.engine.midi.Midi;
import isochron.engine.patch.MidiBinding;

/** A knob that a MIDI controller turns. */
record ControllerBinding(MidiBinding binding, Input input, KnobState knob, Node node) {
    boolean hears(HostInput host, int event) {
        return binding.matches(host.status(event), host.data1(event)) || finishesGlides(host, event);
    }

    void turn(HostInput host, int event) {
        if (finishesGlides(host, event)) {
            knob.ramp.finish();
        } else {
            knob.turnByController(input.valueAt((double) host.data2(event) / Midi.MAX_DATA));
        }
        node.remixInputs();
    }

    private static boolean finishesGlides(HostInput host, int event) {
        return Command.FINISH_GLIDES.isCompletedBy(host.status(event), host.data1(event));
    }
}
