package isochron.app.editor.inspector;

import isochron.api.Setting;
import isochron.app.editor.card.CardNodes;
import isochron.app.editor.model.PatchEditor;
import isochron.app.editor.theme.Controls;
import isochron.app.editor.theme.Theme;
import javafx.scene.control.Button;
import javafx.scene.layout.VBox;

/** The first lines of a text setting, such as an equation. A click opens it in the text panel. */
final class TextPreview {
    private static final int MAX_LINES = 8;

    private TextPreview() {}

    static void fill(Page section, PatchEditor editor, String id, Setting.Text setting) {
        Runnable open = () -> editor.drafts().open(id, setting);
        Button edit = Controls.button("Edit", open, "chip");
        edit.setAccessibleText("Edit " + setting.name());
        section.add(Page.row(Page.heading(setting.name()), edit));
        section.section("", () -> editor.drafts().text(id, setting), (preview, text) -> {
            if (!text.isBlank()) {
                Theme.loadCodeTypeface();
                VBox lines = CardNodes.styled(new VBox(), "text-preview");
                text.strip()
                        .lines()
                        .limit(MAX_LINES)
                        .forEach(line -> lines.getChildren().add(Controls.label(line)));
                long more = text.strip().lines().count() - MAX_LINES;
                if (more > 0) {
                    lines.getChildren().add(Controls.label("… and " + more + " more", "muted"));
                }
                lines.setOnMouseClicked(event -> open.run());
                preview.add(lines);
            }
        });
    }
}
