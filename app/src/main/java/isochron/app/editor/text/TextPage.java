package isochron.app.editor.text;

import atlantafx.base.theme.Styles;
import isochron.api.Setting;
import isochron.api.SettingException;
import isochron.api.Status;
import isochron.app.editor.card.CardNodes;
import isochron.app.editor.card.ContextMenus;
import isochron.app.editor.card.SettingControl;
import isochron.app.editor.display.SoundFeed;
import isochron.app.editor.model.ModuleMessage;
import isochron.app.editor.model.PatchEditor;
import isochron.app.editor.model.TextEditing;
import isochron.app.editor.model.TextEditing.Reading;
import isochron.app.editor.theme.Controls;
import isochron.app.editor.theme.Theme;
import java.util.List;
import java.util.stream.Stream;
import javafx.animation.PauseTransition;
import javafx.application.Platform;
import javafx.beans.binding.Bindings;
import javafx.event.ActionEvent;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.SplitPane;
import javafx.scene.control.ToggleButton;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import javafx.scene.text.Text;
import javafx.util.Duration;
import org.fxmisc.flowless.VirtualizedScrollPane;

/**
 * The editor of one text setting. The text is tried when the typing pauses. If it is valid it plays; if not, the old sound
 * goes on, and the error is marked and explained.
 */
final class TextPage extends BorderPane {
    private static final Duration PAUSE = Duration.millis(250);
    private static final double TEXT_FRACTION = 0.56;
    private static final double TEXT_FRACTION_BESIDE_SYNTAX = 0.42;

    private final PatchEditor editor;
    private final SoundFeed feed;
    private final TextEditing editing;
    private final CodeField field;
    private final ReadingView readingView;
    private final VBox errorBar = CardNodes.styled(new VBox(), "text-error");
    private final Label title = Controls.label("", "strong");
    private final Label progress = Controls.label("", "caption");
    private final Button findSound;
    private final PauseTransition pause = new PauseTransition(PAUSE);
    private boolean isTyping;
    private boolean isShowingText;
    private boolean hasError;

    /** The text that the marks and the reading are of, and the one in the patch then. */
    private List<Object> readKey = List.of();

    TextPage(PatchEditor editor, SoundFeed feed, String id, Setting.Text setting, Node playControls, Node close) {
        this.editor = editor;
        this.feed = feed;
        editing = new TextEditing(editor, id, setting, Platform::runLater, this::refresh);
        field = new CodeField(editing::highlight);
        readingView = new ReadingView(editing, field::goTo);
        findSound = Controls.button("Find a sound", editing::findSound);
        findSound.setTooltip(Controls.tooltip("Searches the knobs and the start for a cycle, and offers it"));
        getStyleClass().add("text-page");
        editor.spec(id).ifPresent(spec -> getStyleClass().add(Theme.styleClass(spec.category())));

        errorBar.visibleProperty().bind(Bindings.isNotEmpty(errorBar.getChildren()));
        errorBar.managedProperty().bind(errorBar.visibleProperty());
        Node text = new BorderPane(new VirtualizedScrollPane<>(field), null, null, errorBar, null);
        HBox header = CardNodes.styled(new HBox(title, progress, Controls.spacer(), playControls), "text-header");
        setTop(header);
        setCenter(text);
        editing.language().ifPresent(language -> addSide(text, header, language.syntax()));
        header.getChildren().addAll(menu(), close);

        field.setPlaceholder(Controls.label(setting.help(), "muted"));
        field.show(editing.text());
        field.moveTo(0);
        field.getUndoManager().forgetHistory();
        field.textProperty().addListener((property, was, now) -> typed(now));
        field.focusedProperty().addListener((property, was, hasFocus) -> {
            if (!hasFocus && isTyping) {
                Platform.runLater(this::commit); // The focus may be leaving in the midst of another change.
            }
        });
        pause.setOnFinished(event -> commit());
        feed.whileVisible(this, this::showStatus);
        refresh();
    }

    TextEditing editing() {
        return editing;
    }

    void focusText() {
        applyCss(); // A split pane has no children until it has its skin.
        field.requestFocus();
    }

    /** Tries what was last typed, and ends all work in the background. */
    void close() {
        pause.stop();
        editing.cancel();
        editing.commit();
    }

    void refresh() {
        if (!editing.isShown()) {
            return;
        }
        String name = editor.title(editing.id());
        title.setText(name);
        field.setAccessibleText(name + " " + editing.setting().name());
        if (!field.has(editing.text())) {
            editing.cancel(); // An undo or an example has replaced the text that the work was for.
            isShowingText = true;
            field.show(editing.text());
            isShowingText = false;
        }
        List<Object> key = List.of(editing.text(), editor.settings().stored(editing.id(), editing.setting()));
        if (!isTyping && !editing.isAdopting() && !key.equals(readKey)) {
            readKey = key;
            show(editing.read());
        }
        progress.setText(editing.setting().name() + (editing.isAdopting() ? "  ·  reading…" : ""));
        findSound.setDisable(hasError || editing.isAdopting() || editing.isSearching());
        showStatus();
    }

    private void addSide(Node text, HBox header, String syntax) {
        ScrollPane side = new ScrollPane(readingView);
        side.setFitToWidth(true);
        setCenter(null);
        SplitPane split = CardNodes.styled(new SplitPane(text, side), "editor-split");
        split.setDividerPositions(TEXT_FRACTION);
        setCenter(split);
        header.getChildren().add(findSound);
        if (!syntax.isBlank()) {
            ToggleButton showsSyntax = new ToggleButton("Syntax");
            showsSyntax.setMinWidth(USE_PREF_SIZE);
            Node page = CardNodes.styled(
                    new VBox(CardNodes.styled(new Text(syntax.strip()), "code", "syntax")), "text-side");
            showsSyntax.selectedProperty().addListener((property, was, isOn) -> {
                side.setContent(isOn ? page : readingView);
                side.setFitToWidth(!isOn);
                split.setDividerPositions(isOn ? TEXT_FRACTION_BESIDE_SYNTAX : TEXT_FRACTION);
                side.setVvalue(0);
            });
            findSound.addEventHandler(ActionEvent.ACTION, event -> {
                showsSyntax.setSelected(false);
                side.setVvalue(0);
            });
            header.getChildren().add(showsSyntax);
        }
    }

    private Button menu() {
        Setting.Text setting = editing.setting();
        Button menu = Controls.button(setting.examples().isEmpty() ? "File" : "Examples", () -> {}, "menu-chip");
        menu.setGraphic(CardNodes.chevron());
        menu.setOnAction(
                event -> ContextMenus.showBelow(menu, SettingControl.textMenu(editor, editing.id(), setting, menu)));
        menu.setVisible(
                !setting.examples().isEmpty() || !setting.fileExtension().isEmpty());
        menu.setManaged(menu.isVisible());
        return menu;
    }

    private void typed(String text) {
        if (isShowingText || !editing.isShown()) {
            return;
        }
        readKey = List.of();
        editing.hold(text);
        isTyping = true;
        boolean isNewText = field.isPastingWhole();
        pause.playFromStart();
        // The area cannot be styled, or given another text, while it reports a change.
        Platform.runLater(() -> {
            if (isTyping && editing.isShown()) {
                field.mark(List.of());
                if (isNewText && field.has(text)) {
                    pause.stop();
                    isTyping = false;
                    editing.adopt(text);
                }
            }
        });
    }

    private void commit() {
        pause.stop();
        isTyping = false;
        editing.commit();
        refresh();
    }

    private void show(Reading read) {
        hasError = read.error().isPresent();
        readingView.show(read);
        errorBar.getChildren().clear();
        read.error()
                .ifPresentOrElse(
                        error -> showError(error, read),
                        () -> field.mark(read.interpretation().stream()
                                .flatMap(interpretation -> interpretation.remarks().stream())
                                .filter(remark -> remark.line() > 0)
                                .map(remark -> new CodeField.Mark(remark.line(), remark.column(), false))
                                .toList()));
        if (!hasError && editing.isDraft()) {
            pause.playFromStart(); // Its level was left before the typing paused.
        }
    }

    private void showError(SettingException error, Reading read) {
        CodeField.Mark place = new CodeField.Mark(error.line(), error.column(), true);
        field.mark(error.line() == 0 ? List.of() : List.of(place));
        Node message = CodeText.message(ModuleMessage.describe(error), "text-place");
        message.setOnMouseClicked(event -> field.goTo(place));
        Stream<Button> discard = editing.isDraft()
                ? Stream.of(Controls.button(
                        "Back to what plays", () -> editor.drafts().discard(editing.id(), editing.setting())))
                : Stream.empty();
        errorBar.getChildren()
                .addAll(message, ReadingView.buttons(Stream.concat(ReadingView.alternatives(editing, read), discard)));
    }

    private void showStatus() {
        Status status = feed.status(editing.path());
        readingView.showStatus(status);
        if (status.isProblem() != findSound.getStyleClass().contains("accent")) {
            Styles.toggleStyleClass(findSound, "accent");
        }
    }
}
