package isochron.engine.circuit;

import isochron.api.Input;
import isochron.api.ModuleSpec;
import isochron.api.Port;
import isochron.engine.catalog.Catalog;
import isochron.engine.guard.ModuleGuard;
import isochron.engine.patch.Patch;
import isochron.engine.patch.PortRef;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/**
 * A patch made sense of against a catalog. Whatever is wrong is left out and listed in {@link #problems}.
 *
 * <p>Modules go by path: the id at the top, {@code outer/inner} inside a subpatch. Immutable; building one makes no
 * processors, and takes time in proportion to the patch.
 */
public final class Circuit {
    private final Patch patch;
    private final Catalog catalog;
    private final Map<String, PortTable> portTables;
    private final List<Stage> stages;
    private final List<Problem> problems;

    private Circuit(Patch patch, Catalog catalog) {
        this.patch = patch;
        this.catalog = catalog;
        Resolver resolver = new Resolver(patch, catalog);
        // A fixed order of summing makes the samples independent of the order in the file.
        resolver.wires.sort(Comparator.comparing(Wire::from, Unit.ORDER)
                .thenComparing(wire -> wire.output().name())
                .thenComparing(Wire::to, Unit.ORDER)
                .thenComparing(wire -> wire.input().name()));
        for (Wire wire : resolver.wires) {
            wire.from().outgoing.add(wire);
            wire.to().incoming.add(wire);
        }
        resolver.units.sort(Unit.ORDER);
        Map<String, Integer> ids = new HashMap<>();
        resolver.units.forEach(unit -> unit.namesakes = ids.merge(unit.module().id(), 1, Integer::sum) - 1);
        portTables = resolver.portTables;
        stages = Ordering.stages(resolver.units);
        stages.forEach(stage -> countVoices(stage, resolver.problems));
        problems = List.copyOf(resolver.problems);
    }

    public static Circuit of(Patch patch, Catalog catalog) {
        return new Circuit(patch, catalog);
    }

    public Patch patch() {
        return patch;
    }

    public Catalog catalog() {
        return catalog;
    }

    /** What is wrong. Of a great many unknown names on one module, the first few are here, and their count. */
    public List<Problem> problems() {
        return problems;
    }

    /** The modules, each after all that it depends on. */
    public List<Stage> stages() {
        return stages;
    }

    /** Every module that can run. */
    public List<Unit> units() {
        return stages.stream().flatMap(stage -> stage.units().stream()).toList();
    }

    /**
     * The spec of a module under its settings; for a subpatch, one made of the ports that it shows. Empty if the type is
     * not installed or a setting is wrong.
     */
    public Optional<ModuleSpec> spec(String path) {
        return Optional.ofNullable(portTables.get(path)).map(PortTable::spec);
    }

    /** The output that really gives a signal: itself, or for a subpatch's output the one inside. */
    public Optional<PortRef> sourceOf(PortRef output) {
        return end(output, PortTable::outputs).map(Circuit::ref);
    }

    /**
     * The input that really takes a signal, and has the knob: itself, or for a subpatch's input the one inside. Empty if it
     * fans out to several.
     */
    public Optional<PortRef> targetOf(PortRef input) {
        return end(input, PortTable::inputs).flatMap(InputRoute::knob).map(Circuit::ref);
    }

    /** All the inputs that a cable into this one reaches. */
    public List<PortRef> targetsOf(PortRef input) {
        return targets(input).stream().map(Circuit::ref).toList();
    }

    /** The voices that an output carries, or 0 if there is no such output. */
    public int voices(PortRef output) {
        return end(output, PortTable::outputs)
                .map(end -> end.unit().voices(end.port()))
                .orElse(0);
    }

    /** Whether the cable between two ports carries a loop's one sample of delay. */
    public boolean isDelayed(PortRef from, PortRef to) {
        PortRef source = sourceOf(from).orElse(null);
        return targets(to).stream()
                .flatMap(end ->
                        end.unit().incoming.stream().filter(wire -> wire.input().equals(end.port())))
                .anyMatch(wire -> wire.isDelayed() && wire.source().equals(source));
    }

    private List<PortTable.End<Input>> targets(PortRef input) {
        List<PortTable.End<Input>> targets = new ArrayList<>();
        end(input, PortTable::inputs).ifPresent(route -> route.forEach(1, (end, gain) -> targets.add(end)));
        return targets;
    }

    private <E> Optional<E> end(PortRef port, Function<PortTable, Map<String, E>> ports) {
        return Optional.ofNullable(portTables.get(port.module())).map(ports).map(ends -> ends.get(port.port()));
    }

    private static PortRef ref(PortTable.End<? extends Port> end) {
        return new PortRef(end.unit().path(), end.port().name());
    }

    /** Voices only ever grow and are bounded, so going round a loop until nothing changes ends. */
    private static void countVoices(Stage stage, List<Problem> problems) {
        boolean widened;
        do {
            widened = false;
            for (Unit unit : stage.units()) {
                int before = unit.voices;
                Throwable failure = ModuleGuard.run(unit::widen);
                if (failure != null) {
                    problems.add(new Problem(
                            Problem.Severity.ERROR,
                            new Problem.AtModule(unit.path()),
                            unit.spec().type() + " failed to count its voices: " + ModuleGuard.describe(failure)));
                    return;
                }
                widened |= unit.voices > before;
            }
        } while (widened && stage.isLoop());
    }
}
