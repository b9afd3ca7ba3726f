package isochron.app.editor.window;

import isochron.app.editor.preferences.Preference;
import isochron.app.editor.preferences.Preferences;
import javafx.beans.property.DoubleProperty;
import javafx.beans.property.SimpleDoubleProperty;
import javafx.geometry.Pos;
import javafx.scene.Cursor;
import javafx.scene.layout.Region;
import javafx.scene.layout.StackPane;

/** The edge of the canvas that a side panel is resized by. The width is remembered. */
final class PanelEdge extends Region {
    private static final double THICKNESS = 5;
    private static final double MAX_FACTOR = 2;

    private final DoubleProperty panelWidth = new SimpleDoubleProperty();
    private final double least;
    private double pressedX;
    private double pressedWidth;

    PanelEdge(Region panel, Pos side, Preferences preferences, Preference<Integer> stored) {
        least = stored.initial();
        setPanelWidth(preferences.get(stored));
        panel.minWidthProperty().bind(panelWidth);
        panel.prefWidthProperty().bind(panelWidth);
        visibleProperty().bind(panel.visibleProperty());
        StackPane.setAlignment(this, side);
        setMaxWidth(THICKNESS);
        setCursor(Cursor.H_RESIZE);
        setAccessibleText(side == Pos.CENTER_LEFT ? "Edge of the browser" : "Edge of the inspector");
        double direction = side == Pos.CENTER_LEFT ? 1 : -1;
        setOnMousePressed(event -> {
            pressedX = event.getSceneX();
            pressedWidth = panelWidth.get();
        });
        setOnMouseDragged(event -> setPanelWidth(pressedWidth + direction * (event.getSceneX() - pressedX)));
        setOnMouseReleased(event -> {
            setPanelWidth(pressedWidth + direction * (event.getSceneX() - pressedX));
            preferences.set(stored, (int) panelWidth.get());
        });
    }

    private void setPanelWidth(double pixels) {
        panelWidth.set(Math.rint(Math.max(least, Math.min(MAX_FACTOR * least, pixels))));
    }
}
