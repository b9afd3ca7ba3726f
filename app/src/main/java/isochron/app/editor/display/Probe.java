package isochron.app.editor.display;

import isochron.engine.patch.PortRef;

/** A port to listen to. An input and an output of one module may have the same name. */
public record Probe(PortRef port, boolean isInput) {
    public static Probe output(PortRef port) {
        return new Probe(port, false);
    }

    public static Probe input(PortRef port) {
        return new Probe(port, true);
    }
}
