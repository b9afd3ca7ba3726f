package isochron.engine.schedule;

import isochron.api.Input;

/** The knob that a control of the panel turns, with the control's travel. */
record PanelBinding(Input travel, KnobState knob, Node node) {
    /** On the audio thread. */
    void turn(double position) {
        knob.turnByController(travel.valueAt(position));
        node.remixInputs();
    }
}
