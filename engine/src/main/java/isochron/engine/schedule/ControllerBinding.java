package isochron.engine.schedule;

import isochron.api.Input;
import isochron.engine.midi.Midi;
import isochron.engine.patch.MidiBinding;

/** A knob that a MIDI controller turns. */
record ControllerBinding(MidiBinding binding, Input input, KnobState knob, Node node) {
    boolean hears(HostInput host, int event) {
        return binding.matches(host.status(event), host.data1(event));
    }

    void turn(HostInput host, int event) {
        knob.turnByController(input.valueAt((double) host.data2(event) / Midi.MAX_DATA));
        node.remixInputs();
    }
}
