package isochron.engine.circuit;

import isochron.api.ModuleSpec;
import isochron.api.Output;
import java.util.Map;

/**
 * A module or a subpatch as its cables see it.
 *
 * @param inputs what is behind each input's name, which for a subpatch belongs to modules inside
 */
record PortTable(ModuleSpec spec, Map<String, InputRoute> inputs, Map<String, End<Output>> outputs) {
    record End<P>(Unit unit, P port) {}
}
