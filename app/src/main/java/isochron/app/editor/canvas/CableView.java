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
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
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
    private static final double LABEL_HEIGHT = 16;
    private static final double LABEL_PADDING = 10;

    /** Where along the cable its label may stand, the best first. */
    private static final double[] LABEL_PLACES = {0.5, 0.6, 0.4, 0.7, 0.3, 0.8, 0.2, 0.9, 0.1};

    /** What a cable shows of its signal. It has 0 voices if it carries nothing, because one of its ports is missing. */
    record Look(SignalKind kind, int voices, boolean isDelayed) {}

    private final Path path = CardNodes.styled(new Path(), "cable-path");

    private @Nullable Group label;
    private String labelText = "";
    private String depth = "";
    private double labelPlace = LABEL_PLACES[0];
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
            labelPlace = DoubleStream.of(LABEL_PLACES)
                    .filter(place -> isFree.test(box.movedTo(curve.at(place).plus(box.x(), box.y()))))
                    .findFirst()
                    .orElse(LABEL_PLACES[0]);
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

    private void showLabel() {
        String text = ((look != null && look.isDelayed() ? "z⁻¹  " : "") + depth).strip();
        if (text.equals(labelText)) {
            return;
        }
        labelText = text;
        getChildren().remove(label);
        label = null;
        if (!text.isEmpty()) {
            label = new Group(
                    CardNodes.rounded(labelBox(), LABEL_HEIGHT / 2, "cable-mark"),
                    CardNodes.text(text, 0, 0, "cable-label", TextAlignment.CENTER));
            getChildren().add(label);
        }
        moveLabel();
    }

    private Box labelBox() {
        double width = Math.ceil(TextWidth.width(labelText, TextWidth.SMALL)) + LABEL_PADDING;
        return new Box(-width / 2, -LABEL_HEIGHT / 2, width, LABEL_HEIGHT);
    }

    private void moveLabel() {
        if (label != null) {
            label.setTranslateX(curve.at(labelPlace).x());
            label.setTranslateY(curve.at(labelPlace).y());
        }
    }
}
