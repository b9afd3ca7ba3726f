package isochron.app.editor.layout;

import isochron.engine.patch.Cable;
import isochron.engine.patch.Position;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;

/** Stands cards in columns, each card as nearly level with those it is cabled to as the others leave room for. */
final class Columns {
    private static final double COLUMN_GAP = 56;

    /** Leaves room for a line of status under a card. */
    static final double ROW_GAP = 32;

    private static final int SWEEPS = 8;

    /** Up to about these sizes a patch stays one row of whole columns; beyond them it is folded to a screen's shape. */
    private static final double TALL = 1000;

    private static final double WIDE = 2800;

    private static final class Card {
        final String id;
        final CardShape shape;
        final List<Card> neighbours = new ArrayList<>();
        double top;
        double wanted;

        Card(String id, CardShape shape) {
            this.id = id;
            this.shape = shape;
        }

        double middle() {
            return top + shape.height() / 2;
        }
    }

    /** Cards that touch and move as one. {@code tops} is the sum of where each would have the run begin. */
    private record Run(int count, double height, double tops) {
        double top() {
            return tops / count;
        }

        Run followedBy(Run next) {
            return new Run(count + next.count, height + next.height, tops + next.tops - next.count * height);
        }
    }

    private Columns() {}

    /** The corner of each card, with the whole starting at (0, 0). */
    static Map<String, Position> arrange(Map<String, CardShape> shapes, List<Cable> cables) {
        Map<String, Card> cards = new LinkedHashMap<>();
        shapes.forEach((id, shape) -> cards.put(id, new Card(id, shape)));
        for (Cable cable : cables) {
            Card from = cards.get(cable.from().module());
            Card to = cards.get(cable.to().module());
            if (from != null && to != null && !from.equals(to)) {
                from.neighbours.add(to);
                to.neighbours.add(from);
            }
        }
        double side = Math.sqrt(shapes.values().stream()
                .mapToDouble(shape -> (shape.width() + COLUMN_GAP) * (shape.height() + ROW_GAP))
                .sum());
        List<List<Card>> columns = new ArrayList<>();
        for (List<String> rank : ColumnRanks.columns(shapes.keySet(), cables)) {
            List<Card> column = rank.stream()
                    .map(id -> Objects.requireNonNull(cards.get(id)))
                    .toList();
            columns.addAll(split(column, card -> card.shape.height() + ROW_GAP, Math.max(TALL, side)));
        }
        Map<String, Position> corners = new HashMap<>();
        double y = 0;
        List<List<List<Card>>> bands = split(columns, column -> width(column) + COLUMN_GAP, Math.max(WIDE, 1.8 * side));
        for (List<List<Card>> band : bands) {
            y = place(band, y, corners) + 2 * ROW_GAP;
        }
        return bands.size() == 1 ? CrossingReduction.of(shapes, corners, cables) : corners;
    }

    /** Places one row of columns below {@code y}, and returns its bottom. */
    private static double place(List<List<Card>> band, double y, Map<String, Position> corners) {
        double tallest = band.stream().mapToDouble(Columns::height).max().orElse(0);
        for (List<Card> column : band) {
            column.forEach(card -> card.wanted = tallest / 2);
            settle(column, tallest);
        }
        for (int sweep = 0; sweep < SWEEPS; sweep++) {
            for (int i = 0; i < band.size(); i++) {
                List<Card> column = band.get(sweep % 2 == 0 ? i : band.size() - 1 - i);
                for (Card card : column) {
                    card.wanted = card.neighbours.stream()
                            .mapToDouble(Card::middle)
                            .average()
                            .orElse(tallest);
                }
                column.sort(Comparator.comparingDouble(card -> card.wanted));
                settle(column, tallest);
            }
        }
        double x = 0;
        for (List<Card> column : band) {
            double width = width(column);
            for (Card card : column) {
                corners.put(card.id, Grid.snap(new Position(x + (width - card.shape.width()) / 2, y + card.top)));
            }
            x += width + COLUMN_GAP;
        }
        return y + tallest - ROW_GAP;
    }

    /** The least-squares places that keep the order and do not overlap, by pooling adjacent violators. */
    private static void settle(List<Card> column, double tallest) {
        Deque<Run> runs = new ArrayDeque<>();
        for (Card card : column) {
            Run run = new Run(1, card.shape.height() + ROW_GAP, card.wanted - card.shape.height() / 2);
            while (!runs.isEmpty() && runs.getLast().top() + runs.getLast().height() > run.top()) {
                run = runs.removeLast().followedBy(run);
            }
            runs.addLast(run);
        }
        Iterator<Card> cards = column.iterator();
        double y = 0;
        double remaining = height(column);
        for (Run run : runs) {
            y = Math.max(y, Grid.snap(Math.min(run.top(), tallest - remaining)));
            for (int i = 0; i < run.count(); i++) {
                Card card = cards.next();
                card.top = y;
                y += card.shape.height() + ROW_GAP;
            }
            remaining -= run.height();
        }
    }

    /** Cuts a list into the fewest pieces of about equal size that are about {@code limit} long at most. */
    private static <T> List<List<T>> split(List<T> things, ToDoubleFunction<T> size, double limit) {
        double total = things.stream().mapToDouble(size).sum();
        double fraction = total / Math.ceil(total / limit);
        Map<Integer, List<T>> pieces = new TreeMap<>();
        double used = 0;
        for (T thing : things) {
            double own = size.applyAsDouble(thing);
            pieces.computeIfAbsent((int) ((used + own / 2) / fraction), piece -> new ArrayList<>())
                    .add(thing);
            used += own;
        }
        return List.copyOf(pieces.values());
    }

    private static double width(List<Card> column) {
        return column.stream().mapToDouble(card -> card.shape.width()).max().orElse(0);
    }

    private static double height(List<Card> column) {
        return column.stream()
                .mapToDouble(card -> card.shape.height() + ROW_GAP)
                .sum();
    }
}
