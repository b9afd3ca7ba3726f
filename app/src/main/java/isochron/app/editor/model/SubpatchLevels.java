package isochron.app.editor.model;

import isochron.engine.patch.Cable;
import isochron.engine.patch.MidiBinding;
import isochron.engine.patch.Patch;
import isochron.engine.patch.PatchModule;
import isochron.engine.patch.PortRef;
import isochron.engine.patch.Subpatch;
import isochron.engine.patch.Subpatch.Exposed;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Reads and replaces one level of nested subpatches. A knob or controller that is set on a subpatch's card overrides the
 * one inside, so a level is read with those passed inward, and what changes inside is passed out again.
 */
final class SubpatchLevels {
    private SubpatchLevels() {}

    /** The level at the end of a list of subpatch ids, if there is one. The top level shows no ports. */
    static Optional<Subpatch> at(Patch patch, List<String> levelIds) {
        Optional<Subpatch> level = Optional.of(top(patch));
        for (String id : levelIds) {
            level = level.flatMap(outer -> outer.patch().module(id)).flatMap(SubpatchLevels::inside);
        }
        return level;
    }

    /** The module at a path, with the knobs and controllers that the subpatches round it have set. */
    static Optional<PatchModule> module(Patch patch, String path) {
        return at(patch, levelIds(path)).flatMap(level -> level.patch().module(id(path)));
    }

    /** The ids of the subpatches round the module at a path. */
    static List<String> levelIds(String path) {
        List<String> ids = List.of(path.split(Subpatch.SEPARATOR, -1));
        return ids.subList(0, ids.size() - 1);
    }

    /** The id that the module at a path has in its own level. */
    static String id(String path) {
        return path.substring(path.lastIndexOf(Subpatch.SEPARATOR) + 1);
    }

    /** Changes the module at a path, which must be there. */
    static Patch updateModule(Patch patch, String path, UnaryOperator<PatchModule> change) {
        return update(
                patch, levelIds(path), level -> level.withPatch(level.patch().update(id(path), change)));
    }

    static Patch update(Patch patch, List<String> levelIds, UnaryOperator<Subpatch> change) {
        return update(top(patch), levelIds, change).patch();
    }

    /** What is in a subpatch, with the knobs and controllers of its card. */
    static Optional<Subpatch> inside(PatchModule outer) {
        Subpatch inside = outer.subpatch();
        if (inside == null) {
            return Optional.empty();
        }
        Patch patch = inside.patch();
        for (Exposed shown : inside.inputs()) {
            Double value = outer.inputs().get(shown.name());
            MidiBinding binding = outer.midi().get(shown.name());
            PortRef inner = shown.inner();
            if ((value != null || binding != null)
                    && !inside.fansOut(shown.name())
                    && patch.module(inner.module()).isPresent()) {
                patch = patch.update(inner.module(), module -> {
                    PatchModule turned = value == null ? module : module.withInput(inner.port(), value);
                    return binding == null ? turned : turned.withMidi(with(module.midi(), inner.port(), binding));
                });
            }
        }
        return Optional.of(inside.withPatch(patch));
    }

    /** A level without the cables, and the shown ports, that end on inputs or outputs that have gone. */
    static Subpatch without(Subpatch level, Predicate<PortRef> goneInput, Predicate<PortRef> goneOutput) {
        List<Cable> cables = level.patch().cables().stream()
                .filter(cable -> !goneInput.test(cable.to()) && !goneOutput.test(cable.from()))
                .toList();
        return new Subpatch(
                level.patch().withCables(cables),
                level.inputs().stream()
                        .filter(shown -> !goneInput.test(shown.inner()))
                        .toList(),
                level.outputs().stream()
                        .filter(shown -> !goneOutput.test(shown.inner()))
                        .toList());
    }

    /** A level with the ends of its cables, and its shown ports, moved to other inputs and outputs. */
    static Subpatch rerouted(Subpatch level, UnaryOperator<PortRef> input, UnaryOperator<PortRef> output) {
        List<Cable> cables = level.patch().cables().stream()
                .map(cable -> cable.withEnds(output.apply(cable.from()), input.apply(cable.to())))
                .toList();
        return new Subpatch(
                level.patch().withCables(cables), rerouted(level.inputs(), input), rerouted(level.outputs(), output));
    }

    /** A copy of a map with one value set, or removed if it is null. */
    static <V> Map<String, V> with(Map<String, V> map, String key, @Nullable V value) {
        Map<String, V> copy = new TreeMap<>(map);
        copy.compute(key, (name, old) -> value);
        return copy;
    }

    private static List<Exposed> rerouted(List<Exposed> ports, UnaryOperator<PortRef> move) {
        return ports.stream()
                .map(shown -> new Exposed(shown.name(), move.apply(shown.inner()), shown.gain()))
                .toList();
    }

    private static Subpatch top(Patch patch) {
        return new Subpatch(patch, List.of(), List.of());
    }

    private static Subpatch update(Subpatch level, List<String> levelIds, UnaryOperator<Subpatch> change) {
        if (levelIds.isEmpty()) {
            return change.apply(level);
        }
        String id = levelIds.get(0);
        PatchModule outer = level.patch().module(id).orElseThrow();
        Subpatch before = inside(outer).orElseThrow();
        Subpatch after = update(before, levelIds.subList(1, levelIds.size()), change);
        if (after.equals(before)) {
            return level;
        }
        return without(
                level.withPatch(level.patch().update(id, module -> withInside(module, before, after))),
                gone(id, before.inputs(), after.inputs()),
                gone(id, before.outputs(), after.outputs()));
    }

    private static PatchModule withInside(PatchModule outer, Subpatch before, Subpatch after) {
        Map<String, Double> values = new TreeMap<>(outer.inputs());
        Map<String, MidiBinding> bindings = new TreeMap<>(outer.midi());
        before.inputs().forEach(shown -> {
            values.remove(shown.name());
            bindings.remove(shown.name());
        });
        Patch patch = after.patch();
        for (Exposed shown : after.inputs()) {
            String port = shown.inner().port();
            PatchModule inner = after.fansOut(shown.name())
                    ? null
                    : patch.module(shown.inner().module()).orElse(null);
            if (inner != null && outer.inputs().containsKey(shown.name())) {
                values.compute(shown.name(), (name, old) -> inner.inputs().get(port));
            }
            if (inner != null && outer.midi().containsKey(shown.name())) {
                bindings.compute(shown.name(), (name, old) -> inner.midi().get(port));
                patch = patch.update(inner.id(), module -> module.withMidi(with(module.midi(), port, null)));
            }
        }
        return outer.withInputs(values).withMidi(bindings).withSubpatch(after.withPatch(patch));
    }

    private static Predicate<PortRef> gone(String id, List<Exposed> before, List<Exposed> after) {
        Set<String> names = before.stream().map(Exposed::name).collect(Collectors.toCollection(HashSet::new));
        after.forEach(shown -> names.remove(shown.name()));
        return port -> port.module().equals(id) && names.contains(port.port());
    }
}
