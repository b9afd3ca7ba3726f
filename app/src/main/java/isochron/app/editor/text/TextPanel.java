package isochron.app.editor.text;

import isochron.api.Setting;
import isochron.app.editor.card.CardNodes;
import isochron.app.editor.display.SoundFeed;
import isochron.app.editor.keyboard.KeyboardPanel;
import isochron.app.editor.model.Change;
import isochron.app.editor.model.PatchEditor;
import isochron.app.editor.theme.Controls;
import isochron.app.editor.theme.Theme;
import isochron.engine.catalog.Catalog;
import javafx.application.Platform;
import javafx.scene.Node;
import javafx.scene.Scene;
import javafx.scene.control.Label;
import javafx.scene.control.ToggleButton;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.HBox;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/**
 * The panel under the canvas in which a text setting is written. It is visible while it is open on one. Nothing of the text
 * editor is loaded until then, so that it costs the window's start nothing.
 */
public final class TextPanel extends BorderPane {
    private final PatchEditor editor;
    private final SoundFeed feed;
    private final KeyboardPanel keyboard;
    private final Runnable leave;
    private @Nullable TextPage page;
    private Catalog catalog;

    /** {@code leave} gives the focus back to the rest of the editor. */
    public TextPanel(PatchEditor editor, SoundFeed feed, KeyboardPanel keyboard, Runnable leave) {
        this.editor = editor;
        this.feed = feed;
        this.keyboard = keyboard;
        this.leave = leave;
        catalog = editor.catalog();
        setVisible(false);
        setAccessibleText("Text panel");
        addEventFilter(KeyEvent.KEY_PRESSED, event -> {
            if (event.getCode() == KeyCode.ESCAPE) {
                leave.run();
                event.consume();
            }
        });
        editor.addListener(this::follow);
        editor.drafts().onOpen((id, setting) -> show(id, setting).focusText());
    }

    /** Opens on the text of the selected module, if it has one, and leaves the focus where it is. */
    public void showSelected() {
        editor.selection()
                .onlyModule()
                .ifPresent(id -> editor.drafts().mainText(id).ifPresent(text -> show(id, text)));
    }

    public void close() {
        boolean hadFocus = isFocusWithin();
        dropPage();
        keyboard.holdsNoteProperty().set(false);
        setVisible(false);
        if (hadFocus) {
            leave.run();
        }
    }

    private TextPage show(String id, Setting.Text setting) {
        TextPage shown = page;
        if (shown == null
                || !shown.editing().id().equals(id)
                || !shown.editing().setting().name().equals(setting.name())) {
            dropPage();
            Theme.loadCodeTypeface();
            shown = new TextPage(
                    editor,
                    feed,
                    id,
                    setting,
                    playControls(),
                    Controls.iconButton(Feather.CHEVRON_DOWN, "Close the text", this::close));
            page = shown;
            setCenter(shown);
        }
        setVisible(true);
        return shown;
    }

    private Node playControls() {
        ToggleButton hold = new ToggleButton("Hold a note");
        hold.setTooltip(Controls.tooltip("Keeps the keyboard's first C down while you type"));
        hold.setFocusTraversable(false);
        hold.setMinWidth(USE_PREF_SIZE);
        hold.selectedProperty().bindBidirectional(keyboard.holdsNoteProperty());
        Label hint = Controls.label("", "caption");
        hint.textProperty()
                .bind(hint.sceneProperty()
                        .flatMap(Scene::focusOwnerProperty)
                        .map(owner -> owner instanceof CodeField
                                ? "Escape, to play with the letters again"
                                : "Play with " + keyboard.keyLayout().whiteKeys()));
        return CardNodes.styled(new HBox(hint, hold), "text-play");
    }

    private void dropPage() {
        TextPage old = page;
        page = null;
        if (old != null) {
            setCenter(null);
            old.close();
        }
    }

    private void follow(Change change) {
        TextPage shown = page;
        boolean hasNewCatalog = !catalog.equals(editor.catalog());
        catalog = editor.catalog();
        if (shown == null || change == Change.KNOBS) {
            return;
        }
        if (change == Change.OPENED || hasNewCatalog || !shown.editing().isShown()) {
            close();
        } else {
            shown.refresh();
            if (change == Change.SELECTION) {
                Platform.runLater(this::followSelection); // Leaving a text may commit it, which no listener may do.
            }
        }
    }

    /** Another module's equation takes this one's place. A text without a language, such as a tuning, does not. */
    private void followSelection() {
        String id = editor.selection().onlyModule().orElse(null);
        if (page != null && id != null) {
            editor.drafts()
                    .mainText(id)
                    .filter(text -> editor.spec(id)
                            .flatMap(spec -> spec.language(text.name()))
                            .isPresent())
                    .ifPresent(text -> show(id, text));
        }
    }
}
