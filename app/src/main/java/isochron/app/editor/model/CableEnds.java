package isochron.app.editor.model;

import isochron.engine.patch.Cable;
import isochron.engine.patch.Patch;
import isochron.engine.patch.PortRef;
import java.util.Optional;

/** The two ends of a cable, which name it whatever its gain. */
public record CableEnds(PortRef from, PortRef to) {
    public static CableEnds of(Cable cable) {
        return new CableEnds(cable.from(), cable.to());
    }

    public Optional<Cable> in(Patch patch) {
        return patch.cables().stream().filter(cable -> of(cable).equals(this)).findFirst();
    }
}
