package isochron.app.editor.layout;

import isochron.engine.patch.Cable;
import isochron.engine.patch.Position;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;

/**
 * Slides cards up and down their columns until few cables pass behind cards or cross, and those are short. It is simulated
 * annealing from a fixed seed, so a patch is always laid out alike.
 */
final class CrossingReduction {
    /** The work grows with the cube of the patch, and a larger one is read in parts anyway. */
    private static final int MAX_CARDS = 32;

    private static final int MAX_CABLES = 96;
    private static final int MOVES_PER_CARD = 500;

    /** Costs are in pixels of a cable's rise or fall. */
    private static final double HIDDEN_COST = 420;

    private static final double CROSSING_COST = 30;
    private static final double HEIGHT_COST = 1.5;

    /** Height is cheap until the patch is this fraction of its width, which is about the shape of the canvas. */
    private static final double ASPECT = 0.48;

    private static final double EXCESS_HEIGHT_COST = 12;
    private static final double HOT = 160;
    private static final double COLD = 2;
    private static final double CLEARANCE = 12;

    /** A cable that runs forward, with the depth of each socket in its card. */
    private record Span(int from, double fromDepth, int to, double toDepth) {}

    /** A card that stands between a cable's ends, and how much of its fall the cable has made at either side of it. */
    private record Obstacle(Span span, int card, double atLeft, double atRight) {}

    private final List<String> ids;
    private final List<Box> boxes = new ArrayList<>();
    private final List<Span> spans = new ArrayList<>();
    private final List<Obstacle> obstacles = new ArrayList<>();
    private final List<List<Span>> neighbours = new ArrayList<>();
    private final double cheapHeight;

    private CrossingReduction(Map<String, CardShape> shapes, Map<String, Position> corners, List<Cable> cables) {
        ids = List.copyOf(shapes.keySet());
        shapes.forEach((id, shape) -> boxes.add(shape.at(Objects.requireNonNull(corners.get(id)))));
        Box whole = Box.around(boxes).orElseThrow();
        cheapHeight = Math.max(whole.height(), ASPECT * whole.width());
        for (Cable cable : cables) {
            CardShape source = shapes.get(cable.from().module());
            CardShape target = shapes.get(cable.to().module());
            if (source != null && target != null) {
                add(new Span(
                        ids.indexOf(cable.from().module()),
                                source.socket(cable.from().port(), false).y(),
                        ids.indexOf(cable.to().module()),
                                target.socket(cable.to().port(), true).y()));
            }
        }
    }

    /** Better corners for cards that stand in one row of columns, with the top at 0. */
    static Map<String, Position> of(Map<String, CardShape> shapes, Map<String, Position> corners, List<Cable> cables) {
        if (shapes.size() < 2 || shapes.size() > MAX_CARDS) {
            return corners;
        }
        CrossingReduction reduction = new CrossingReduction(shapes, corners, cables);
        return reduction.spans.isEmpty() || reduction.spans.size() > MAX_CABLES ? corners : reduction.anneal();
    }

    private void add(Span span) {
        double start = boxes.get(span.from()).right();
        double end = boxes.get(span.to()).x();
        if (end <= start) {
            return;
        }
        CableCurve fall = CableCurve.between(new Position(start, 0), new Position(end, 1));
        for (int card = 0; card < boxes.size(); card++) {
            Box box = boxes.get(card);
            if (box.x() > start && box.right() < end) {
                obstacles.add(new Obstacle(span, card, heightAt(fall, box.x()), heightAt(fall, box.right())));
            }
        }
        spans.stream()
                .filter(other -> inOneColumn(other.from(), span.from()) && inOneColumn(other.to(), span.to()))
                .forEach(other -> neighbours.add(List.of(other, span)));
        spans.add(span);
    }

    private Map<String, Position> anneal() {
        Random chance = new Random(0);
        double[] tops = boxes.stream().mapToDouble(Box::y).toArray();
        double[] best = tops;
        double cost = cost(tops);
        double least = cost;
        int moves = MOVES_PER_CARD * tops.length;
        for (int move = 0; move < moves; move++) {
            double temperature = HOT * Math.pow(COLD / HOT, (double) move / moves);
            double[] tried = slid(
                    tops,
                    chance.nextInt(tops.length),
                    Grid.snap(chance.nextGaussian() * (Grid.STEP + 2 * temperature)));
            double triedCost = cost(tried);
            if (triedCost - cost < -temperature * Math.log(chance.nextDouble())) {
                tops = tried;
                cost = triedCost;
            }
            if (cost < least) {
                least = cost;
                best = tops;
            }
        }
        double highest = Arrays.stream(best).min().orElse(0);
        Map<String, Position> corners = new HashMap<>();
        for (int card = 0; card < best.length; card++) {
            corners.put(ids.get(card), new Position(boxes.get(card).x(), best[card] - highest));
        }
        return corners;
    }

    /** Slides one card. It pushes the others of its column away, each to the side where its middle now is. */
    private double[] slid(double[] before, int card, double by) {
        double[] tops = before.clone();
        tops[card] += by;
        List<Integer> column = new ArrayList<>();
        for (int other = 0; other < tops.length; other++) {
            if (inOneColumn(card, other)) {
                column.add(other);
            }
        }
        column.sort(Comparator.comparingDouble(other -> tops[other] + room(other) / 2));
        for (int i = column.indexOf(card) + 1; i < column.size(); i++) {
            tops[column.get(i)] = Math.max(tops[column.get(i)], tops[column.get(i - 1)] + room(column.get(i - 1)));
        }
        for (int i = column.indexOf(card) - 1; i >= 0; i--) {
            tops[column.get(i)] = Math.min(tops[column.get(i)], tops[column.get(i + 1)] - room(column.get(i)));
        }
        return tops;
    }

    private double cost(double[] tops) {
        double cost = 0;
        for (Span span : spans) {
            cost += Math.abs(end(span, tops) - start(span, tops));
        }
        for (Obstacle obstacle : obstacles) {
            cost += HIDDEN_COST * hidden(obstacle, tops);
        }
        for (List<Span> pair : neighbours) {
            boolean crosses = (start(pair.get(0), tops) - start(pair.get(1), tops))
                            * (end(pair.get(0), tops) - end(pair.get(1), tops))
                    < 0;
            cost += crosses ? CROSSING_COST : 0;
        }
        double top = Double.POSITIVE_INFINITY;
        double bottom = Double.NEGATIVE_INFINITY;
        for (int card = 0; card < tops.length; card++) {
            top = Math.min(top, tops[card]);
            bottom = Math.max(bottom, tops[card] + boxes.get(card).height());
        }
        return cost + HEIGHT_COST * (bottom - top) + EXCESS_HEIGHT_COST * Math.max(0, bottom - top - cheapHeight);
    }

    /** From 0 for a cable that clears a card to 1 for one that goes through its middle. */
    private double hidden(Obstacle obstacle, double[] tops) {
        double start = start(obstacle.span(), tops);
        double fall = end(obstacle.span(), tops) - start;
        double left = start + fall * obstacle.atLeft() - tops[obstacle.card()];
        double right = start + fall * obstacle.atRight() - tops[obstacle.card()];
        double height = boxes.get(obstacle.card()).height();
        double depth = CLEARANCE + Math.min(Math.max(left, right), height - Math.min(left, right));
        return depth <= 0 ? 0 : Math.sqrt(Math.min(1, 2 * depth / height));
    }

    private static double start(Span span, double[] tops) {
        return tops[span.from()] + span.fromDepth();
    }

    private static double end(Span span, double[] tops) {
        return tops[span.to()] + span.toDepth();
    }

    private double room(int card) {
        return boxes.get(card).height() + Columns.ROW_GAP;
    }

    private boolean inOneColumn(int first, int second) {
        return boxes.get(first).x() < boxes.get(second).right()
                && boxes.get(second).x() < boxes.get(first).right();
    }

    private static double heightAt(CableCurve curve, double x) {
        double fraction = 0;
        while (fraction < 1 && curve.at(fraction).x() < x) {
            fraction += 0.02;
        }
        return curve.at(Math.min(1, fraction)).y();
    }
}
