package isochron.engine.schedule;

import isochron.engine.catalog.Catalog;
import isochron.engine.circuit.Circuit;
import isochron.engine.dsp.Ramp;
import isochron.engine.patch.Patch;
import isochron.engine.patch.PortRef;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/**
 * A plan with the index by which other threads find its parts.
 *
 * @param modules by module path
 * @param tasks by module path, for the modules that run
 * @param boundKnobs those that a controller may have turned
 * @param panel in the order of the patch; empty for a control whose knob is missing
 */
record PlanIndex(
        Circuit circuit,
        Plan plan,
        Map<String, PlannedModule> modules,
        Map<String, Task> tasks,
        Map<Ends, Gain> gains,
        Map<PortRef, KnobState> boundKnobs,
        List<Optional<PanelBinding>> panel) {

    /** Tells one cable from another. {@code copy} counts the cables that join the same two ports. */
    record Ends(PortRef from, PortRef to, int copy) {}

    /** A cable's gain: the ramp that the audio thread owns, and where it has been told to go. */
    record Gain(Ramp ramp, float target) {}

    boolean has(Node node) {
        PlannedModule planned = modules.get(node.path);
        return planned != null && planned.node == node;
    }

    /** A module of the circuit. */
    PlannedModule module(String path) {
        return Objects.requireNonNull(modules.get(path));
    }

    /** The index of a plan without modules. */
    static PlanIndex of(Plan empty) {
        return new PlanIndex(
                Circuit.of(Patch.EMPTY, Catalog.EMPTY), empty, Map.of(), Map.of(), Map.of(), Map.of(), List.of());
    }
}
