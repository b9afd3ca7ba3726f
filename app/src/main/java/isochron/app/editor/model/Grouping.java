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
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/** Moves modules into a subpatch and out of one. The circuit stays the same either way. */
final class Grouping {
    record Ungrouped(Subpatch level, PatchParts.Merged merged) {}

    private Grouping() {}

    static Subpatch group(Subpatch level, Selection selection, String id, UnaryOperator<String> titles) {
        Patch inner = PatchParts.part(level.patch(), selection);
        Set<CableEnds> innerCables = inner.cables().stream().map(CableEnds::of).collect(Collectors.toSet());
        Subpatch outer = PatchParts.without(level, new Selection(Set.of(), innerCables, selection.notes(), null));
        List<Exposed> inputs = new ArrayList<>();
        List<Exposed> outputs = new ArrayList<>();
        Predicate<PortRef> isInside = port -> selection.modules().contains(port.module());
        outer = SubpatchLevels.rerouted(
                outer,
                port -> isInside.test(port) ? new PortRef(id, expose(inputs, port, titles.apply(port.module()))) : port,
                port -> isInside.test(port)
                        ? new PortRef(id, expose(outputs, port, titles.apply(port.module())))
                        : port);
        Position corner = inner.modules().stream()
                .map(CardContent::corner)
                .min(Comparator.comparingDouble(Position::x).thenComparingDouble(Position::y))
                .orElseThrow();
        PatchModule card =
                PatchModule.of(id, Subpatch.TYPE).movedTo(corner).withSubpatch(new Subpatch(inner, inputs, outputs));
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
                level.withPatch(merged.level()),
                port -> behind(port, id, inside.inputs(), merged),
                port -> behind(port, id, inside.outputs(), merged));
        opened = PatchParts.without(opened, Selection.ofModule(id));
        return new Ungrouped(opened.withPatch(withoutDuplicates(opened.patch())), merged);
    }

    /** The name under which a list shows a port, which is added to it if need be. A name that is taken gets its module's title. */
    static String expose(List<Exposed> ports, PortRef inner, String title) {
        for (Exposed shown : ports) {
            if (shown.inner().equals(inner)) {
                return shown.name();
            }
        }
        Ids names = new Ids(ports.stream().map(Exposed::name));
        String plain = Ids.plain(inner.port());
        String name = names.take(
                names.isTaken(plain) ? Ids.plain(title.toLowerCase(Locale.ROOT) + "-" + inner.port()) : plain);
        ports.add(new Exposed(name, inner));
        return name;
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
