package isochron.app.editor.model;

import isochron.api.Input;
import isochron.engine.circuit.Circuit;
import isochron.engine.circuit.Problem;
import isochron.engine.patch.Patch;
import isochron.engine.patch.PatchModule;
import isochron.engine.patch.PortRef;
import isochron.engine.patch.Subpatch;
import java.util.LinkedHashSet;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Stream;

/** Finds the knobs in which two patches differ, and what follows from that. */
final class TurnedKnobs {
    private TurnedKnobs() {}

    /** The inputs, by path, whose stored values differ between two patches that have the same modules in the same order. */
    static Set<PortRef> between(Patch before, Patch after) {
        Set<PortRef> turned = new LinkedHashSet<>();
        collect(before, after, "", turned);
        return turned;
    }

    /** The patch after a step that is undone or redone, with the knobs as they are {@code now} unless the step turns them. */
    static Patch keptThrough(Patch before, Circuit redone, Patch now) {
        Patch after = redone.patch();
        Patch result = after;
        for (PortRef knob : between(before, now)) {
            OptionalDouble value = now.knob(knob);
            if (value.isPresent()
                    && redone.targetOf(knob).isPresent()
                    && after.knob(knob).equals(before.knob(knob))) {
                result = result.withKnob(knob, value.getAsDouble());
            }
        }
        return result;
    }

    /**
     * Whether a knob's value shows in a circuit, which then has to be made anew: as a problem, or as where a knob on a
     * subpatch's card starts.
     *
     * @param scope the path of the level that is shown, with a slash at its end
     */
    static boolean showsIn(Circuit circuit, Patch turned, String scope, PortRef knob) {
        Input input = inputAt(circuit, knob).orElse(null);
        if (input == null || circuit.targetOf(knob).isEmpty()) {
            return true;
        }
        double value = turned.knob(knob).orElse(input.initial());
        Problem.Place place = new Problem.AtInput(knob.module(), knob.port());
        int separator = knob.module().lastIndexOf(Subpatch.SEPARATOR);
        String subpatch = knob.module().substring(0, Math.max(0, separator));
        boolean isOnCard = separator >= scope.length()
                && circuit.spec(subpatch).stream()
                        .flatMap(spec -> spec.inputs().stream())
                        .anyMatch(shown -> circuit.targetOf(new PortRef(subpatch, shown.name()))
                                .equals(circuit.targetOf(knob)));
        return isOnCard
                || !(value >= input.lowerLimit() && value <= input.upperLimit())
                || circuit.problems().stream()
                        .anyMatch(problem -> problem.place().equals(place));
    }

    static Optional<Input> inputAt(Circuit circuit, PortRef byPath) {
        return circuit.spec(byPath.module()).flatMap(spec -> spec.input(byPath.port()));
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
