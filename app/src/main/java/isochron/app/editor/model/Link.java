package isochron.app.editor.model;

import isochron.engine.patch.Cable;
import isochron.engine.patch.Patch;
import isochron.engine.patch.PortRef;
import java.util.Optional;

/** The two ends of a cable, which name it whatever its gain. */
public record Link(PortRef from, PortRef to) {
    public static Link of(Cable cable) {
        return new Link(cable.from(), cable.to());
    }

    public Optional<Cable> in(Patch patch) {
        return patch.cables().stream().filter(cable -> of(cable).equals(this)).findFirst();
    }
}
