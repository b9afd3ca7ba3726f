package isochron.engine.patch;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Where a knob's value may be stored: on its own module, or on a subpatch that shows it. */
record KnobPlace(PortRef port, PatchModule module) {
    /** The places of a knob, each before those that it overrides. There are none if its module is not there. */
    static List<KnobPlace> all(Patch patch, PortRef input) {
        return all(patch, "", input);
    }

    Optional<Double> value() {
        return Optional.ofNullable(module.inputs().get(port.port()));
    }

    /** @param scope the part of the input's path that leads to {@code patch} */
    private static List<KnobPlace> all(Patch patch, String scope, PortRef input) {
        int separator = input.module().indexOf(Subpatch.SEPARATOR, scope.length());
        String path = separator < 0 ? input.module() : input.module().substring(0, separator);
        PatchModule module = patch.module(path.substring(scope.length())).orElse(null);
        if (module != null && separator < 0) {
            return List.of(new KnobPlace(input, module));
        }
        Subpatch inside = module == null ? null : module.subpatch();
        if (module == null || inside == null) {
            return List.of();
        }
        String innerScope = path + Subpatch.SEPARATOR;
        List<KnobPlace> places = new ArrayList<>(all(inside.patch(), innerScope, input));
        for (Subpatch.Exposed shown : inside.inputs()) {
            PortRef inner = new PortRef(
                    innerScope + shown.inner().module(), shown.inner().port());
            if (places.stream().anyMatch(place -> place.port.equals(inner)) && !inside.fansOut(shown.name())) {
                places.add(0, new KnobPlace(new PortRef(path, shown.name()), module));
            }
        }
        return places;
    }
}
