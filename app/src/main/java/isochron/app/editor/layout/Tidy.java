package isochron.app.editor.layout;

import isochron.engine.catalog.Catalog;
import isochron.engine.circuit.Circuit;
import isochron.engine.patch.Note;
import isochron.engine.patch.Patch;
import isochron.engine.patch.PatchModule;
import isochron.engine.patch.Position;
import isochron.engine.patch.Subpatch;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Collectors;

/** Lays a patch out so that its signal flows from left to right and nothing overlaps. */
public final class Tidy {
    private Tidy() {}

    /** The patch with every module and note, in subpatches too, placed afresh. */
    public static Patch all(Patch patch, Catalog catalog) {
        return eachLevel(patch, catalog, Tidy::level);
    }

    /** The patch with a place for each module that has none. All else stays where it is. */
    public static Patch missing(Patch patch, Catalog catalog) {
        return isPlaced(patch) ? patch : eachLevel(patch, catalog, Tidy::placeMissing);
    }

    /** The patch of a circuit, all of whose modules have places, with whatever overlaps moved apart. */
    public static Patch apart(Circuit circuit) {
        return eachLevel(new Subpatch(circuit.patch(), List.of(), List.of()), "", circuit, Overlaps::resolved);
    }

    /** One level with all its cards laid out from the origin, and its notes above them. */
    public static Patch level(Patch level, Map<String, CardContent> cards) {
        Map<String, Box> boxes = arranged(level, cards, cards.keySet());
        double width = Box.around(boxes.values()).map(Box::width).orElse(NoteShape.WIDEST);
        List<Note> notes = new ArrayList<>();
        double x = 0;
        double floor = -Columns.ROW_GAP;
        double ceiling = floor;
        for (Note note : level.notes()) {
            Box box = NoteShape.of(note);
            if (x > 0 && x + box.width() > width) {
                x = 0;
                floor = ceiling - Columns.ROW_GAP / 2;
            }
            notes.add(note.movedTo(new Position(x, floor - box.height())));
            ceiling = Math.min(ceiling, floor - box.height());
            x += Grid.roundUp(box.width()) + Columns.ROW_GAP / 2;
        }
        return moved(level, boxes, new Position(0, 0)).withNotes(notes);
    }

    /** One level with only some cards laid out, near where they were and clear of the rest. */
    public static Patch some(Patch level, Map<String, CardContent> cards, Set<String> ids) {
        List<Box> were = new ArrayList<>();
        List<Box> taken =
                new ArrayList<>(level.notes().stream().map(NoteShape::of).toList());
        cards.forEach((id, card) -> {
            if (card.module().at() != null) {
                (ids.contains(id) ? were : taken).add(card.box());
            }
        });
        Map<String, Box> boxes = arranged(level, cards, ids);
        Position corner = Box.around(were)
                .map(Box::corner)
                .or(() -> Box.around(taken).map(rest -> new Position(rest.x(), rest.bottom() + Columns.ROW_GAP)))
                .orElse(new Position(0, 0));
        return Box.around(boxes.values())
                .map(whole -> moved(level, boxes, Grid.freePlace(whole.movedTo(corner), taken)))
                .orElse(level);
    }

    private static Patch placeMissing(Patch level, Map<String, CardContent> cards) {
        Set<String> ids = level.modules().stream()
                .filter(module -> module.at() == null)
                .map(PatchModule::id)
                .collect(Collectors.toSet());
        return some(level, cards, ids);
    }

    private static Map<String, Box> arranged(Patch level, Map<String, CardContent> cards, Set<String> ids) {
        Map<String, CardShape> shapes = new LinkedHashMap<>();
        cards.forEach((id, card) -> {
            if (ids.contains(id)) {
                shapes.put(id, card.shape(false));
            }
        });
        Map<String, Box> boxes = new HashMap<>();
        Columns.arrange(shapes, level.cables())
                .forEach((id, corner) ->
                        boxes.put(id, Objects.requireNonNull(shapes.get(id)).at(corner)));
        return boxes;
    }

    private static Patch moved(Patch level, Map<String, Box> boxes, Position origin) {
        return level.withModules(level.modules().stream()
                .map(module -> {
                    Box box = boxes.get(module.id());
                    return box == null ? module : module.movedTo(origin.plus(box.x(), box.y()));
                })
                .toList());
    }

    private static boolean isPlaced(Patch patch) {
        return patch.modules().stream().allMatch(module -> {
            Subpatch inside = module.subpatch();
            return module.at() != null && (inside == null || isPlaced(inside.patch()));
        });
    }

    private static Patch eachLevel(
            Patch patch, Catalog catalog, BiFunction<Patch, Map<String, CardContent>, Patch> layout) {
        return eachLevel(new Subpatch(patch, List.of(), List.of()), "", Circuit.of(patch, catalog), layout);
    }

    private static Patch eachLevel(
            Subpatch level, String scope, Circuit circuit, BiFunction<Patch, Map<String, CardContent>, Patch> layout) {
        Patch placed = layout.apply(level.patch(), CardContent.of(level, scope, circuit));
        return placed.withModules(placed.modules().stream()
                .map(module -> {
                    Subpatch inside = module.subpatch();
                    String path = scope + module.id() + Subpatch.SEPARATOR;
                    return inside == null
                            ? module
                            : module.withSubpatch(inside.withPatch(eachLevel(inside, path, circuit, layout)));
                })
                .toList());
    }
}
