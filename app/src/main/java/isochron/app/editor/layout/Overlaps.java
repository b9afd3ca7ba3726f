package isochron.app.editor.layout;

import isochron.engine.patch.Note;
import isochron.engine.patch.Patch;
import isochron.engine.patch.PatchModule;
import isochron.engine.patch.Position;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Moves cards and notes apart that cover each other, as those do that were placed when cards were smaller. */
final class Overlaps {
    /** Boxes that are closer than this read as one. */
    private static final double MIN_GAP = Grid.STEP / 2.0;

    private static final double NEW_GAP = 2 * Grid.STEP;

    private Overlaps() {}

    /** One level in which nothing overlaps. What is above or to the left stays, so the arrangement is kept. */
    static Patch resolved(Patch level, Map<String, CardContent> cards) {
        List<PatchModule> modules = new ArrayList<>(level.modules());
        List<Note> notes = new ArrayList<>(level.notes());
        List<Box> boxes = Stream.concat(
                        modules.stream()
                                .map(module -> Objects.requireNonNull(cards.get(module.id()))
                                        .shape(false)
                                        .at(CardContent.corner(module))),
                        notes.stream().map(NoteShape::of))
                .toList();
        List<Integer> topFirst = IntStream.range(0, boxes.size())
                .boxed()
                .sorted(Comparator.comparing(
                        boxes::get, Comparator.comparingDouble(Box::y).thenComparingDouble(Box::x)))
                .toList();
        List<Box> placed = new ArrayList<>();
        for (int index : topFirst) {
            Box box = clearOf(boxes.get(index), placed);
            placed.add(box);
            int note = index - modules.size();
            if (note < 0) {
                modules.set(index, modules.get(index).movedTo(box.corner()));
            } else {
                notes.set(note, notes.get(note).movedTo(box.corner()));
            }
        }
        return level.withModules(modules).withNotes(notes);
    }

    private static Box clearOf(Box wanted, List<Box> placed) {
        Box box = wanted;
        Box before;
        do {
            before = box;
            for (Box other : placed) {
                if (other.grown(MIN_GAP).overlaps(box)) {
                    box = past(box, other);
                }
            }
        } while (!box.equals(before));
        return box;
    }

    /** Moves a box to the right if it stands beside the other, and else down. It never goes back, so the search ends. */
    private static Box past(Box box, Box other) {
        double x = Math.max(box.x(), Grid.roundUp(other.right() + NEW_GAP));
        double y = Math.max(box.y(), Grid.roundUp(other.bottom() + NEW_GAP));
        return box.movedTo(
                box.x() > other.centre().x() && x - box.x() < y - box.y()
                        ? new Position(x, box.y())
                        : new Position(box.x(), y));
    }
}
