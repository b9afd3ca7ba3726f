package isochron.app.editor.canvas;

import isochron.app.editor.layout.TextWidth;
import isochron.app.editor.model.PatchEditor;
import isochron.app.editor.theme.Controls;
import java.util.List;
import javafx.scene.layout.HBox;
import org.kordamp.ikonli.feather.Feather;

/** The way back out of the subpatches that have been entered. It is hidden at the top. */
final class Breadcrumbs extends HBox {
    private static final double WIDEST_CRUMB = 160;

    private final PatchEditor editor;
    private List<String> shown = List.of();

    Breadcrumbs(PatchEditor editor) {
        this.editor = editor;
        getStyleClass().addAll("floating", "canvas-bar");
    }

    void refresh() {
        List<String> titles = editor.subpatches().titles();
        setVisible(titles.size() > 1);
        if (titles.equals(shown)) {
            return;
        }
        shown = titles;
        getChildren()
                .setAll(Controls.iconButton(Feather.CORNER_LEFT_UP, "Leave the subpatch", editor.subpatches()::leave));
        for (int i = 0; i < titles.size() - 1; i++) {
            int depth = i;
            String title = TextWidth.fitted(titles.get(i), TextWidth.TITLE, WIDEST_CRUMB);
            getChildren()
                    .addAll(
                            Controls.button(title, () -> editor.subpatches().leaveTo(depth), "icon-button", "crumb"),
                            Controls.label("›", "muted"));
        }
        getChildren().forEach(child -> child.setFocusTraversable(false));
        getChildren()
                .add(Controls.label(
                        TextWidth.fitted(titles.get(titles.size() - 1), TextWidth.TITLE, WIDEST_CRUMB),
                        "strong",
                        "last-crumb"));
    }
}
