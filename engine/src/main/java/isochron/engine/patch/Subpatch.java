package isochron.engine.patch;

import java.util.List;

/**
 * The inside of a module of type {@value #TYPE}. It is held by value, so it cannot contain itself.
 *
 * @param inputs the inner inputs that it shows. A value on the outer module replaces the inner knob's.
 * @param outputs the inner outputs that it shows
 */
public record Subpatch(Patch patch, List<Exposed> inputs, List<Exposed> outputs) {
    public static final String TYPE = "core.subpatch";

    /** Joins the ids of nested modules into a path. No id may contain it. */
    public static final String SEPARATOR = "/";

    /** An inner port under the name that it has outside. */
    public record Exposed(String name, PortRef inner) {}

    public Subpatch {
        inputs = List.copyOf(inputs);
        outputs = List.copyOf(outputs);
    }

    public Subpatch withPatch(Patch newPatch) {
        return new Subpatch(newPatch, inputs, outputs);
    }
}
