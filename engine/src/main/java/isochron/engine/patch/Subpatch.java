package isochron.engine.patch;

import java.util.List;

/**
 * The inside of a module of type {@value #TYPE}. It is held by value, so it cannot contain itself.
 *
 * @param inputs the inner inputs that it shows. A value on the outer module replaces the inner knob's. Several may have one
 *     name, which then {@linkplain #fansOut fans out} to them all.
 * @param outputs the inner outputs that it shows
 */
public record Subpatch(Patch patch, List<Exposed> inputs, List<Exposed> outputs) {
    public static final String TYPE = "core.subpatch";

    /** Joins the ids of nested modules into a path. No id may contain it. */
    public static final String SEPARATOR = "/";

    /**
     * An inner port under the name that it has outside.
     *
     * @param gain multiplies what the cables outside bring to an inner input. An output's is 1.
     */
    public record Exposed(String name, PortRef inner, double gain) {
        public Exposed(String name, PortRef inner) {
            this(name, inner, 1);
        }
    }

    public Subpatch {
        inputs = List.copyOf(inputs);
        outputs = List.copyOf(outputs);
        if (outputs.stream().anyMatch(shown -> shown.gain() != 1)) {
            throw new IllegalArgumentException("a subpatch's output has no gain");
        }
    }

    public Subpatch withPatch(Patch newPatch) {
        return new Subpatch(newPatch, inputs, outputs);
    }

    /** Whether an input leads to several inner inputs. It then takes cables only, and each of those keeps its own knob. */
    public boolean fansOut(String input) {
        return inputs.stream().filter(shown -> shown.name().equals(input)).count() > 1;
    }
}
