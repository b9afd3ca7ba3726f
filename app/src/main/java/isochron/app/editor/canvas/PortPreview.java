package isochron.app.editor.canvas;

import isochron.api.Port;
import isochron.app.editor.card.CardNodes;
import isochron.app.editor.display.Displays;
import isochron.app.editor.display.Probe;
import isochron.app.editor.display.SoundFeed;
import isochron.app.editor.model.PatchEditor;
import isochron.app.editor.theme.Controls;
import isochron.app.editor.theme.Theme;
import java.util.Locale;
import java.util.Objects;
import javafx.animation.PauseTransition;
import javafx.geometry.Point2D;
import javafx.geometry.Pos;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import javafx.util.Duration;
import org.jspecify.annotations.Nullable;

/** The panel that shows a port's signal while the pointer rests on its socket. */
final class PortPreview extends VBox {
    private static final Duration DELAY = Duration.millis(300);
    private static final double GAP = 16;

    private final PatchEditor editor;
    private final SoundFeed feed;
    private final Viewport viewport;
    private final PatchLayers layers;
    private final PauseTransition rest = new PauseTransition(DELAY);
    private @Nullable Probe hovered;

    PortPreview(PatchEditor editor, SoundFeed feed, Viewport viewport, PatchLayers layers) {
        this.editor = editor;
        this.feed = feed;
        this.viewport = viewport;
        this.layers = layers;
        setManaged(false);
        setMouseTransparent(true);
        setVisible(false);
    }

    void hover(@Nullable Probe port) {
        if (Objects.equals(port, hovered)) {
            return;
        }
        hovered = port;
        rest.stop();
        setVisible(false);
        getChildren().clear();
        if (port != null) {
            rest.setOnFinished(event -> editor.cables().port(port).ifPresent(found -> show(port, found)));
            rest.play();
        }
    }

    private void show(Probe probe, Port port) {
        Probe inPatch = new Probe(editor.path(probe.port()), probe.isInput());
        int voices = probe.isInput() ? 0 : editor.circuit().voices(inPatch.port());
        String kind = port.kind().name().toLowerCase(Locale.ROOT) + (probe.isInput() ? " input" : " output");
        HBox heading = new HBox(
                6,
                CardNodes.socket(port.kind()),
                Controls.label(port.name(), "strong"),
                Controls.label(kind + (voices > 1 ? ", " + voices + " voices" : ""), "caption"));
        heading.setAlignment(Pos.CENTER_LEFT);
        getStyleClass().setAll("floating", "port-preview", Theme.styleClass(port.kind()));
        getChildren().setAll(heading, Displays.forHover(inPatch, feed));
        if (!port.help().isEmpty()) {
            getChildren().add(Controls.paragraph(port.help(), "caption"));
        }
        setVisible(true);
        Point2D socket = viewport.toView(layers.socket(probe).orElseThrow());
        viewport.place(this, 0, 0);
        viewport.place(
                this, probe.isInput() ? socket.getX() - GAP - getWidth() : socket.getX() + GAP, socket.getY() + GAP);
    }
}
