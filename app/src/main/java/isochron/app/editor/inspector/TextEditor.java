package isochron.app.editor.inspector;

import isochron.api.Setting;
import isochron.api.SettingException;
import isochron.app.editor.card.CardNodes;
import isochron.app.editor.card.ContextMenus;
import isochron.app.editor.card.PatchView;
import isochron.app.editor.card.PseudoClasses;
import isochron.app.editor.card.SettingControl;
import isochron.app.editor.model.ModuleMessage;
import isochron.app.editor.model.PatchEditor;
import isochron.app.editor.theme.Controls;
import java.util.List;
import java.util.Optional;
import javafx.animation.PauseTransition;
import javafx.application.Platform;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.layout.VBox;
import javafx.util.Duration;
import org.jspecify.annotations.Nullable;

/**
 * The editor of a text setting, such as an equation. The text is tried when the typing pauses. If it is valid it plays;
 * if not, the old sound goes on, and the fault is told and marked.
 */
final class TextEditor extends VBox implements PatchView {
    static final String STYLE_CLASS = "text-editor";

    private static final Duration PAUSE = Duration.millis(250);

    private final PatchEditor editor;
    private final String id;
    private final String path;
    private final Setting.Text setting;
    private final MarkedText text = new MarkedText();
    private final Label fault = Controls.paragraph("", "module-message");
    private final Button discard;
    private final PauseTransition pause = new PauseTransition(PAUSE);
    private boolean isTyping;
    private @Nullable String checked;

    TextEditor(PatchEditor editor, String id, Setting.Text setting) {
        this.editor = editor;
        this.id = id;
        this.setting = setting;
        path = editor.path(id);
        getStyleClass().addAll(STYLE_CLASS, "inspector-section");
        discard = Controls.button("Back to what plays", () -> editor.drafts().discard(id, setting));
        Button menu =
                Controls.button(setting.examples().isEmpty() ? "File" : "Examples", () -> {}, "chip", "menu-chip");
        menu.setAccessibleText(menu.getText());
        menu.setGraphic(CardNodes.chevron());
        menu.setOnAction(event -> ContextMenus.showBelow(menu, SettingControl.textMenu(editor, id, setting, menu)));
        menu.setVisible(
                !setting.examples().isEmpty() || !setting.fileExtension().isEmpty());
        PseudoClasses.mark(fault, ModuleMessage.Level.ERROR);
        fault.setMaxWidth(Double.MAX_VALUE);
        fault.setOnMouseClicked(event -> text.goToMark());
        List.of(fault, discard).forEach(node -> node.managedProperty().bind(node.visibleProperty()));
        getChildren().addAll(Page.row(Page.heading(setting.name()), menu), text, fault, discard);

        text.area.setAccessibleText(editor.title(id) + " " + setting.name());
        text.area.setPromptText(setting.help());
        text.area.textProperty().addListener((property, was, now) -> hold(now));
        text.area.focusedProperty().addListener((property, was, hasFocus) -> {
            if (!hasFocus && isTyping) {
                Platform.runLater(this::tryText); // The focus may be leaving in the midst of another change.
            }
        });
        pause.setOnFinished(event -> tryText());
    }

    boolean edits(String name) {
        return setting.name().equals(name);
    }

    void open() {
        text.area.requestFocus();
    }

    @Override
    public void refresh() {
        String wanted = editor.drafts().text(id, setting);
        if (!MarkedText.shown(wanted).equals(text.area.getText())) {
            text.area.setText(wanted);
        }
        if (isTyping || wanted.equals(checked)) {
            return;
        }
        checked = wanted;
        boolean isDraft = editor.drafts().has(id, setting);
        Optional<SettingException> found = editor.settings().check(id, setting, wanted);
        fault.setText(found.map(TextEditor::describe).orElse(""));
        fault.setVisible(found.isPresent());
        discard.setVisible(isDraft && found.isPresent());
        text.mark(
                found.map(SettingException::line).orElse(0),
                found.map(SettingException::column).orElse(0));
        if (isDraft && found.isEmpty()) {
            hold(); // Its level was left before the typing paused.
        }
    }

    private void hold(String typed) {
        if (isShown() && !MarkedText.shown(editor.drafts().text(id, setting)).equals(typed)) {
            editor.drafts().hold(id, setting, typed);
            hold();
        }
    }

    private void hold() {
        isTyping = true;
        checked = null;
        text.mark(0, 0);
        pause.playFromStart();
    }

    private void tryText() {
        pause.stop();
        isTyping = false;
        if (isShown() && editor.drafts().has(id, setting)) {
            editor.drafts().type(id, setting, editor.drafts().text(id, setting));
        }
    }

    private boolean isShown() {
        return editor.path(id).equals(path) && editor.shown().module(id).isPresent();
    }

    private static String describe(SettingException fault) {
        if (fault.line() == 0) {
            return ModuleMessage.sentence(fault.reason());
        }
        return "Line " + fault.line() + (fault.column() > 0 ? ", column " + fault.column() : "") + ": "
                + fault.reason();
    }
}
