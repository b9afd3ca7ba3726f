package isochron.app.editor.model;

import isochron.app.editor.layout.Box;
import isochron.app.editor.layout.CardContent;
import isochron.engine.catalog.Catalog;
import isochron.engine.patch.Cable;
import isochron.engine.patch.Patch;
import isochron.engine.patch.PatchModule;
import isochron.engine.patch.PortRef;
import isochron.engine.patch.Position;
import isochron.engine.patch.Subpatch;
import isochron.engine.patch.Subpatch.Exposed;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Moves modules into a subpatch and out of one. The circuit stays the same either way. */
final class Grouping {
    record Ungrouped(Subpatch level, PatchParts.Merged merged) {}

    private Grouping() {}

    static Subpatch group(Subpatch level, Selection selection, String id, UnaryOperator<String> titles) {
        Patch inner = PatchParts.part(level.patch(), selection);
        Set<CableEnds> innerCables = inner.cables().stream().map(CableEnds::of).collect(Collectors.toSet());
        Subpatch outer = PatchParts.without(level, new Selection(Set.of(), innerCables, selection.notes(), null));
        List<Exposed> outputs = new ArrayList<>();
        Predicate<PortRef> isInside = port -> selection.modules().contains(port.module());
        GroupInputs inputs = new GroupInputs(id, isInside, titles);
        outer = SubpatchLevels.rerouted(
                inputs.reroute(outer),
                port -> port,
                port -> isInside.test(port)
                        ? new PortRef(id, expose(outputs, port, titles.apply(port.module())))
                        : port);
        Position corner = inner.modules().stream()
                .map(CardContent::corner)
                .min(Comparator.comparingDouble(Position::x).thenComparingDouble(Position::y))
                .orElseThrow();
        PatchModule card = PatchModule.of(id, Subpatch.TYPE)
                .movedTo(corner)
                .withSubpatch(new Subpatch(inner, inputs.exposed(), outputs));
        outer = PatchParts.without(outer, Selection.ofModules(selection.modules()));
        return outer.withPatch(outer.patch().add(card));
    }

    static Ungrouped ungroup(Subpatch level, String id, Catalog catalog, List<Box> taken) {
        PatchModule card = level.patch().module(id).orElseThrow();
        Subpatch inside = SubpatchLevels.inside(card).orElseThrow();
        Patch inner = PatchParts.placed(inside.patch(), catalog, box -> CardContent.corner(card), taken);
        if (card.bypassed()) {
            inner = inner.withModules(inner.modules().stream()
                    .map(module -> module.withBypassed(true))
                    .toList());
        }
        PatchParts.Merged merged = PatchParts.merge(level.patch(), inner);
        Subpatch opened = SubpatchLevels.rerouted(
                fannedOut(level.withPatch(merged.level()), id, inside, merged),
                port -> port,
                port -> behind(port, id, inside.outputs(), merged));
        opened = PatchParts.without(opened, Selection.ofModule(id));
        return new Ungrouped(opened.withPatch(withoutDuplicates(opened.patch())), merged);
    }

    /** The name under which a list shows a port, which is added to it if need be. */
    static String expose(List<Exposed> ports, PortRef inner, String title) {
        for (Exposed shown : ports) {
            if (shown.inner().equals(inner)) {
                return shown.name();
            }
        }
        String name = new Ids(ports.stream().map(Exposed::name)).takeForPort(inner.port(), title);
        ports.add(new Exposed(name, inner));
        return name;
    }

    /** The level with all that fed a subpatch's inputs feeding the inputs behind them. */
    private static Subpatch fannedOut(Subpatch level, String id, Subpatch inside, PatchParts.Merged merged) {
        Map<PortRef, List<Exposed>> behind = inside.inputs().stream()
                .map(shown -> new Exposed(shown.name(), merged.renamed(shown.inner()), shown.gain()))
                .collect(Collectors.groupingBy(shown -> new PortRef(id, shown.name())));
        Function<PortRef, Stream<Exposed>> targets =
                input -> behind.getOrDefault(input, List.of(new Exposed(input.port(), input))).stream();
        List<Cable> cables = level.patch().cables().stream()
                .flatMap(cable -> targets.apply(cable.to())
                        .map(to -> cable.withEnds(cable.from(), to.inner()).withGain(cable.gain() * to.gain())))
                .toList();
        List<Exposed> inputs = level.inputs().stream()
                .flatMap(shown -> targets.apply(shown.inner())
                        .map(to -> new Exposed(shown.name(), to.inner(), shown.gain() * to.gain())))
                .toList();
        return new Subpatch(level.patch().withCables(cables), inputs, level.outputs());
    }

    private static PortRef behind(PortRef port, String id, List<Exposed> ports, PatchParts.Merged merged) {
        return ports.stream()
                .filter(shown -> port.equals(new PortRef(id, shown.name())))
                .map(shown -> merged.renamed(shown.inner()))
                .findFirst()
                .orElse(port);
    }

    /** Makes one of the cables that join the same ports, as when a subpatch had one round its outside. Their gains add. */
    static Patch withoutDuplicates(Patch patch) {
        Map<CableEnds, Cable> cables = new LinkedHashMap<>();
        for (Cable cable : patch.cables()) {
            cables.merge(CableEnds.of(cable), cable, (first, second) -> first.withGain(first.gain() + second.gain()));
        }
        return patch.withCables(List.copyOf(cables.values()));
    }
}
