package isochron.app.editor.display;

import isochron.api.Input;
import isochron.api.Port;
import isochron.api.SignalKind;
import isochron.engine.circuit.Circuit;
import isochron.engine.patch.PortRef;
import java.util.Optional;

/** A port to listen to. An input and an output of one module may have the same name. */
public record Probe(PortRef port, boolean isInput) {
    public static Probe output(PortRef port) {
        return new Probe(port, false);
    }

    public static Probe input(PortRef port) {
        return new Probe(port, true);
    }

    static Probe of(String path, Port port) {
        return new Probe(new PortRef(path, port.name()), port instanceof Input);
    }

    /** The port's description, if the circuit has it. */
    Optional<Port> find(Circuit circuit) {
        return circuit.spec(port.module())
                .flatMap(spec -> isInput ? spec.input(port.port()) : spec.output(port.port()));
    }

    boolean isSound(Circuit circuit) {
        return find(circuit).filter(found -> found.kind() == SignalKind.AUDIO).isPresent();
    }

    /** The voices that an output carries or that an input's cables bring, which may be none. */
    int voices(Circuit circuit) {
        if (!isInput) {
            return circuit.voices(port);
        }
        PortRef target = inner(circuit);
        return circuit.units().stream()
                .filter(unit -> unit.path().equals(target.module()))
                .flatMap(unit -> unit.spec().input(target.port()).map(unit::voices).stream())
                .findFirst()
                .orElse(0);
    }

    /** The path of the module that really has the port, which for a subpatch is one inside. */
    String unitPath(Circuit circuit) {
        return inner(circuit).module();
    }

    /** The port that really has the signal. Of the inputs that a subpatch's input fans out to, it is the first. */
    PortRef inner(Circuit circuit) {
        return (isInput ? circuit.targetsOf(port).stream().findFirst() : circuit.sourceOf(port)).orElse(port);
    }
}
