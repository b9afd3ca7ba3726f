package isochron.app.editor.canvas;

import isochron.api.SignalKind;
import isochron.app.editor.card.CardNodes;
import isochron.app.editor.card.PseudoClasses;
import isochron.app.editor.layout.Box;
import isochron.app.editor.layout.CableCurve;
import isochron.app.editor.theme.Theme;
import isochron.engine.patch.Position;
import java.util.ArrayList;
import java.util.List;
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
    private static final Box MARK = new Box(-12, -8, 24, 16);

    /** What a cable shows of its signal. It has 0 voices if it carries nothing, because one of its ports is missing. */
    record Look(SignalKind kind, int voices, boolean isDelayed) {}

    private final Path path = CardNodes.styled(new Path(), "cable-path");

    private @Nullable Group delayMark;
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

        getChildren().remove(delayMark);
        delayMark = null;
        if (next.isDelayed()) {
            delayMark = new Group(
                    CardNodes.rounded(MARK, 8, "cable-mark"),
                    CardNodes.text("z⁻¹", 0, 0, "cable-delay", TextAlignment.CENTER));
            getChildren().add(delayMark);
        }
        placeMark();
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
        placeMark();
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

    private void placeMark() {

        if (delayMark != null) {
            delayMark.setTranslateX(curve.at(0.5).x());
            delayMark.setTranslateY(curve.at(0.5).y());
        }
    }
}
