package isochron.app.editor.display;

import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;

/** The plane of two of a module's inputs, coloured by how the module sounds there. Dragging on it turns both knobs. */
public final class ParameterMapView extends VBox {
    public ParameterMapView(SoundFeed feed) {
        getStyleClass().add("parameter-map");
    }

    /** Maps a module, or nothing. */
    public void show(@Nullable ModuleHandle module) {}
}
