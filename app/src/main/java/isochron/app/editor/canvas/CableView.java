package isochron.app.editor.canvas;

import isochron.api.SignalKind;
import isochron.app.editor.card.CardNodes;
import isochron.app.editor.card.PseudoClasses;
import isochron.app.editor.layout.Box;
import isochron.app.editor.layout.CableCurve;
import isochron.app.editor.layout.TextWidth;
import isochron.app.editor.theme.Theme;
import isochron.engine.patch.Position;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import javafx.css.PseudoClass;
import javafx.scene.Group;
import javafx.scene.shape.CubicCurveTo;
import javafx.scene.shape.MoveTo;
import javafx.scene.shape.Path;
import javafx.scene.shape.PathElement;
import javafx.scene.text.TextAlignment;
import org.jspecify.annotations.Nullable;

/** A cable. Its kind shows in its colour and its stroke, its voices in its weight. Their count is on the card that it leaves. */
final class CableView extends Group {
    private static final PseudoClass POLYPHONIC = PseudoClass.getPseudoClass("polyphonic");
    private static final double LABEL_FONT_SIZE = 10;
    private static final double LABEL_LINE = 11;
    private static final double LABEL_PADDING = 4;
    private static final double MIDDLE = 0.5;

    /** A label is tried at so many places along its cable. */
    private static final int LABEL_PLACES = 48;

    /** Right of a card stand its counts of voices. */
    private static final double CLEARANCE = 20;

    /** What a cable shows of its signal. It has 0 voices if it carries nothing, because one of its ports is missing. */
    record Look(SignalKind kind, int voices, boolean isDelayed) {}

    private final Path path = CardNodes.styled(new Path(), "cable-path");

    private @Nullable Group label;
    private String labelText = "";
    private String depth = "";
    private double labelPlace = MIDDLE;
    private @Nullable Look look;
    private CableCurve curve = CableCurve.between(new Position(0, 0), new Position(0, 0));
    private Box bounds = curve.bounds();

    CableView() {
        getChildren().add(path);
        setAccessibleRoleDescription("cable");
        setMouseTransparent(true);
    }

    void show(Look next) {
        if (next.equals(look)) {
            return;
        }
        look = next;
        getStyleClass().setAll("cable", Theme.styleClass(next.kind()));
        path.pseudoClassStateChanged(POLYPHONIC, next.voices() > 1);
        path.pseudoClassStateChanged(PseudoClasses.INVALID, next.voices() == 0);

        showLabel();
    }

    /** Shows the depth of FM, or nothing for an empty text. */
    void setDepth(String text) {
        depth = text;
        setAccessibleHelp(text);
        showLabel();
    }

    /** Takes the depth of the view that this one lies over, and its place. */
    void copyLabel(CableView other) {
        labelPlace = other.labelPlace;
        setDepth(other.depth);
        moveLabel();
    }

    /** Moves the label, if there is one, to where along the cable no card hides it. */
    void placeLabel(Predicate<Box> isFree) {
        if (label != null) {
            Box box = labelBox();
            Box clear = new Box(box.x() - CLEARANCE, box.y(), box.width() + CLEARANCE, box.height());
            labelPlace =
                    freePlace(clear, isFree).or(() -> freePlace(box, isFree)).orElse(MIDDLE);
            moveLabel();
        }
    }

    void setCurve(CableCurve next) {
        if (next.equals(curve) && !path.getElements().isEmpty()) {
            return;
        }
        curve = next;
        bounds = next.bounds();
        List<Position> points = next.points();
        List<PathElement> elements = new ArrayList<>(
                List.of(new MoveTo(next.start().x(), next.start().y())));
        for (int i = 1; i < points.size(); i += 3) {
            Position first = points.get(i);
            Position second = points.get(i + 1);
            Position end = points.get(i + 2);
            elements.add(new CubicCurveTo(first.x(), first.y(), second.x(), second.y(), end.x(), end.y()));
        }
        path.getElements().setAll(elements);
        moveLabel();
    }

    void setEmphasis(boolean isLit, boolean isSelected) {
        path.pseudoClassStateChanged(PseudoClasses.LIT, isLit);
        path.pseudoClassStateChanged(PseudoClasses.SELECTED, isSelected);
    }

    /** Moves the cable to another layer, if it is not there. */
    void moveTo(Group layer) {
        if (!layer.equals(getParent())) {
            layer.getChildren().add(this);
        }
    }

    CableCurve curve() {
        return curve;
    }

    /** How far a point is from the cable, or infinity if that is clearly more than {@code reach}. */
    double distanceTo(Position point, double reach) {
        return bounds.grown(reach).contains(point) ? curve.distanceTo(point) : Double.POSITIVE_INFINITY;
    }

    /** The free place that is nearest to the middle of the cable. */
    private Optional<Double> freePlace(Box box, Predicate<Box> isFree) {
        return IntStream.range(1, LABEL_PLACES)
                .mapToObj(i -> MIDDLE + (i % 2 == 0 ? i : 1 - i) / (2.0 * LABEL_PLACES))
                .filter(place -> isFree.test(box.movedTo(curve.at(place).plus(box.x(), box.y()))))
                .findFirst();
    }

    /** The label has short lines, so that it fits between two cards. */
    private void showLabel() {
        String text = ((look != null && look.isDelayed() ? "z⁻¹\n" : "") + depth.replace("index ", "index\n")).strip();
        if (text.equals(labelText)) {
            return;
        }
        labelText = text;
        getChildren().remove(label);
        label = null;
        if (!text.isEmpty()) {
            Box box = labelBox();
            label = new Group(CardNodes.rounded(box, 6, "cable-mark"));
            double y = box.y() + (LABEL_PADDING + LABEL_LINE) / 2;
            for (String line : text.lines().toList()) {
                label.getChildren().add(CardNodes.text(line, 0, y, "cable-label", TextAlignment.CENTER));
                y += LABEL_LINE;
            }
            getChildren().add(label);
        }
        moveLabel();
    }

    private Box labelBox() {
        double widest = labelText
                .lines()
                .mapToDouble(line -> TextWidth.width(line, LABEL_FONT_SIZE))
                .max()
                .orElse(0);
        double width = Math.ceil(widest) + 2 * LABEL_PADDING;
        double height = labelText.lines().count() * LABEL_LINE + LABEL_PADDING;
        return new Box(-width / 2, -height / 2, width, height);
    }

    private void moveLabel() {
        if (label != null) {
            label.setTranslateX(curve.at(labelPlace).x());
            label.setTranslateY(curve.at(labelPlace).y());
        }
    }
}
