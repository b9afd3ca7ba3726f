package isochron.app.editor.layout;

import isochron.engine.patch.Position;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;

/** The 8-pixel rhythm to which cards are sized and placed. */
public final class Grid {
    public static final int STEP = 8;

    /** The least room that is left round something that is placed automatically. */
    private static final int CLEARANCE = 2 * STEP;

    private static final int SEARCH_STEP = 3 * STEP;
    private static final int SEARCH_RINGS = 60;

    private Grid() {}

    public static double snap(double length) {
        return Math.round(length / STEP) * (double) STEP;
    }

    public static Position snap(Position point) {
        return new Position(snap(point.x()), snap(point.y()));
    }

    static double roundUp(double length) {
        return Math.ceil(length / STEP) * STEP;
    }

    /** The corner nearest to that of {@code wanted} at which it covers nothing that is taken. */
    public static Position freePlace(Box wanted, Collection<Box> taken) {
        Position start = snap(wanted.corner());
        Box reach = wanted.grown(SEARCH_RINGS * SEARCH_STEP + CLEARANCE);
        List<Box> near = taken.stream().filter(reach::overlaps).toList();
        return Offsets.NEAREST_FIRST.stream()
                .map(offset -> start.plus(offset.x(), offset.y()))
                .filter(corner -> near.stream().noneMatch(wanted.movedTo(corner).grown(CLEARANCE)::overlaps))
                .findFirst()
                .orElseGet(() -> new Position(
                        start.x(), roundUp(Box.around(taken).orElse(wanted).bottom() + CLEARANCE)));
    }

    private static final class Offsets {
        static final List<Position> NEAREST_FIRST = nearestFirst();

        private static List<Position> nearestFirst() {
            List<Position> offsets = new ArrayList<>();
            for (int x = SEARCH_RINGS; x >= -SEARCH_RINGS; x--) {
                for (int y = SEARCH_RINGS; y >= -SEARCH_RINGS; y--) {
                    offsets.add(new Position(x * SEARCH_STEP, y * SEARCH_STEP));
                }
            }
            offsets.sort(Comparator.comparingDouble(offset -> offset.x() * offset.x() + offset.y() * offset.y()));
            return List.copyOf(offsets);
        }
    }
}
