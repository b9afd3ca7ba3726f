package isochron.engine.circuit;

import isochron.api.Input;
import isochron.api.ModuleSpec;
import isochron.api.Output;
import java.util.Map;

/**
 * A module or a subpatch as its cables see it.
 *
 * @param inputs the port behind each input's name, which for a subpatch belongs to a module inside
 */
record PortTable(ModuleSpec spec, Map<String, End<Input>> inputs, Map<String, End<Output>> outputs) {
    record End<P>(Unit unit, P port) {}
}
