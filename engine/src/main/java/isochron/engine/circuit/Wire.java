package isochron.engine.circuit;

import isochron.api.Input;
import isochron.api.Output;
import isochron.engine.patch.PortRef;

/** A cable whose ends have been found. */
public record Wire(Unit from, Output output, Unit to, Input input, double gain) {
    public PortRef source() {
        return new PortRef(from.path(), output.name());
    }

    public PortRef target() {
        return new PortRef(to.path(), input.name());
    }

    public int voices() {
        return from.voices(output);
    }

    /** Whether the cable is part of a feedback loop. */
    public boolean isInLoop() {
        return from.stage == to.stage;
    }

    /** Whether the cable carries its loop's one sample of delay. */
    public boolean isDelayed() {
        return isInLoop() && from.order >= to.order;
    }
}
