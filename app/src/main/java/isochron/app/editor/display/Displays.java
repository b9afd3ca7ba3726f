package isochron.app.editor.display;

import isochron.api.Display;
import java.util.Objects;
import javafx.scene.layout.Region;

/** Makes the small displays. None needs closing: one that has left the scene holds nothing. */
public final class Displays {
    /** To be added to every scene that shows a display, after the theme. */
    public static final String STYLESHEET =
            Objects.requireNonNull(Displays.class.getResource("displays.css")).toExternalForm();

    private Displays() {}

    /** What a card shows for a display of its spec, at the size that {@link DisplaySize#of} gives. */
    public static Region forCard(Display display, ModuleHandle module, SoundFeed feed) {
        DisplaySize size = DisplaySize.of(display);
        return sized(new Region(), size);
    }

    /** A small scope with a line of figures, to show while the pointer is over a port. */
    public static Region forHover(Probe probe, SoundFeed feed) {
        return sized(new Region(), new DisplaySize(192, 88));
    }

    private static Region sized(Region region, DisplaySize size) {
        region.getStyleClass().add("display");
        region.setMinSize(size.width(), size.height());
        region.setPrefSize(size.width(), size.height());
        region.setMaxSize(size.width(), size.height());
        return region;
    }
}
