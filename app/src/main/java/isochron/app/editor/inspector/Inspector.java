package isochron.app.editor.inspector;

import isochron.app.editor.display.SoundFeed;
import isochron.app.editor.model.PatchEditor;
import javafx.scene.control.ScrollPane;

/** All about what is selected, or about the patch when nothing is. */
public final class Inspector extends ScrollPane {
    public Inspector(PatchEditor editor, SoundFeed feed) {
        getStyleClass().add("inspector");
    }
}
