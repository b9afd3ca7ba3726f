package isochron.app.editor.display;

import javafx.scene.layout.BorderPane;
import org.jspecify.annotations.Nullable;

/** The panel under the canvas: scope, XY, spectrum, spectrogram and tuner for one port. */
public final class Analyzer extends BorderPane {
    public Analyzer(SoundFeed feed) {
        getStyleClass().add("analyzer");
        setPrefHeight(168);
    }

    /** Listens to a port, or with null to what goes to the speakers. */
    public void show(@Nullable Probe probe) {}
}
