package isochron.app.editor.keyboard;

import isochron.app.editor.theme.Controls;
import java.util.function.DoubleConsumer;
import javafx.scene.AccessibleRole;
import javafx.scene.control.Label;
import javafx.scene.control.Tooltip;
import javafx.scene.input.MouseEvent;
import javafx.scene.layout.Region;

/** A wheel beside the keys, as a strip to drag along. A sprung one rests in the middle, and goes back there when let go. */
final class WheelView extends Region {
    private static final double THUMB_HEIGHT = 10;
    private static final double CAPTION_HEIGHT = 16;
    private static final double TRACK_INSET = 5;

    private final Region track = part("track");
    private final Region fill = part("fill");
    private final Region thumb = part("thumb");
    private final Label caption;
    private final double lowest;
    private double place;

    WheelView(String name, String help, boolean isSprung, DoubleConsumer onMove) {
        lowest = isSprung ? -1 : 0;
        caption = Controls.label(name, "caption");
        getChildren().addAll(track, fill, thumb, caption);
        getStyleClass().add("wheel");
        setAccessibleRole(AccessibleRole.SLIDER);
        setAccessibleText(name + " wheel");
        Tooltip.install(this, Controls.tooltip(help));
        setOnMousePressed(event -> onMove.accept(placeOf(event)));
        setOnMouseDragged(event -> onMove.accept(placeOf(event)));
        setOnMouseReleased(event -> onMove.accept(isSprung ? 0 : placeOf(event)));
    }

    void show(double newPlace) {
        if (newPlace != place) {
            place = newPlace;
            requestLayout();
        }
    }

    @Override
    protected void layoutChildren() {
        double width = getWidth() - 2 * TRACK_INSET;
        double height = getHeight() - CAPTION_HEIGHT;
        track.resizeRelocate(TRACK_INSET, 0, width, height);
        fill.resizeRelocate(TRACK_INSET, Math.min(yOf(0), yOf(place)), width, Math.abs(yOf(place) - yOf(0)));
        thumb.resizeRelocate(TRACK_INSET, yOf(place) - THUMB_HEIGHT / 2, width, THUMB_HEIGHT);
        caption.resizeRelocate(0, height, getWidth(), CAPTION_HEIGHT);
    }

    private double travel() {
        return getHeight() - CAPTION_HEIGHT - THUMB_HEIGHT;
    }

    private double yOf(double somePlace) {
        return snapPositionY(THUMB_HEIGHT / 2 + travel() * (1 - somePlace) / (1 - lowest));
    }

    private double placeOf(MouseEvent event) {
        return Math.max(lowest, Math.min(1, 1 - (event.getY() - THUMB_HEIGHT / 2) / travel() * (1 - lowest)));
    }

    private static Region part(String styleClass) {
        Region part = new Region();
        part.getStyleClass().add(styleClass);
        return part;
    }
}
