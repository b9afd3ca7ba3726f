package isochron.app.editor.model;

import isochron.engine.patch.Patch;
import isochron.engine.patch.PatchModule;
import isochron.engine.patch.PortRef;
import isochron.engine.patch.Subpatch;
import java.util.LinkedHashSet;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/** Finds the knobs in which two patches differ. */
final class TurnedKnobs {
    private TurnedKnobs() {}

    /** The inputs, by path, whose stored values differ between two patches that have the same modules in the same order. */
    static Set<PortRef> between(Patch before, Patch after) {
        Set<PortRef> turned = new LinkedHashSet<>();
        collect(before, after, "", turned);
        return turned;
    }

    private static void collect(Patch before, Patch after, String scope, Set<PortRef> turned) {
        for (int i = 0; i < before.modules().size(); i++) {
            PatchModule was = before.modules().get(i);
            PatchModule now = after.modules().get(i);
            if (was.equals(now)) {
                continue;
            }
            Stream.concat(was.inputs().keySet().stream(), now.inputs().keySet().stream())
                    .filter(name ->
                            !Objects.equals(was.inputs().get(name), now.inputs().get(name)))
                    .forEach(name -> turned.add(new PortRef(scope + now.id(), name)));
            if (was.subpatch() != null && now.subpatch() != null) {
                collect(was.subpatch().patch(), now.subpatch().patch(), scope + now.id() + Subpatch.SEPARATOR, turned);
            }
        }
    }
}
