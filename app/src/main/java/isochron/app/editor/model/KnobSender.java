package isochron.app.editor.model;

import isochron.engine.circuit.Circuit;
import isochron.engine.patch.Patch;
import isochron.engine.patch.PortRef;
import java.util.function.ObjDoubleConsumer;

/** Tells the sound the value of a knob that has been turned. */
record KnobSender(ObjDoubleConsumer<PortRef> listener) {
    static final KnobSender NONE = new KnobSender((knob, value) -> {});

    /** @param circuit of the patch, but for its knobs */
    void send(Circuit circuit, Patch patch, PortRef knob) {
        circuit.targetOf(knob).ifPresent(target -> {
            double initial = TurnedKnobs.inputAt(circuit, target).orElseThrow().initial();
            double value = patch.knob(target).orElse(initial);
            listener.accept(target, Float.isFinite((float) value) ? value : initial);
        });
    }
}
