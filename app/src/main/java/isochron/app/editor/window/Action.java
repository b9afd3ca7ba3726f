package isochron.app.editor.window;

import isochron.app.editor.theme.Controls;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import javafx.application.Platform;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.css.PseudoClass;
import javafx.event.ActionEvent;
import javafx.scene.control.Button;
import javafx.scene.control.CheckMenuItem;
import javafx.scene.control.MenuItem;
import javafx.scene.input.KeyCombination;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.Ikon;

/** Something that the user can do, named once for its menu entry, its button and the help. */
final class Action {
    private static final PseudoClass SELECTED = PseudoClass.getPseudoClass("selected");

    private final String name;
    private final Runnable work;
    private final BooleanProperty disabled = new SimpleBooleanProperty();
    private final BooleanProperty on = new SimpleBooleanProperty();
    private @Nullable KeyCombination shortcut;
    private @Nullable BooleanSupplier isOn;
    private final StringProperty wording = new SimpleStringProperty();
    private BooleanSupplier isPossible = () -> true;
    private Supplier<String> words = this::name;
    private boolean isBlocked;

    Action(String name, Runnable work) {
        this.name = name;
        this.work = work;
    }

    /** Such as "Shortcut+S", where Shortcut is Command on macOS and Control elsewhere. */
    Action keys(String combination) {
        shortcut = KeyCombination.valueOf(combination);
        return this;
    }

    Action when(BooleanSupplier condition) {
        isPossible = condition;
        return this;
    }

    /** For undo and redo: possible while there is a step, which the menu then names. */
    Action of(Supplier<Optional<String>> stepName) {
        return worded(() -> stepName.get().map(step -> name + ": " + step).orElse(name))
                .when(() -> stepName.get().isPresent());
    }

    /** Has the menu say more than the name. */
    Action worded(Supplier<String> entry) {
        words = entry;
        return this;
    }

    /** Makes it a switch. */
    Action onWhile(BooleanSupplier condition) {
        isOn = condition;
        return this;
    }

    String name() {
        return name;
    }

    @Nullable
    KeyCombination shortcut() {
        return shortcut;
    }

    void run() {
        if (!isBlocked && isPossible.getAsBoolean()) {
            work.run();
        }
        refresh();
    }

    /** Forbids or allows it, and brings its menu entry and its button up to date. */
    void setBlocked(boolean blocked) {
        isBlocked = blocked;
        refresh();
    }

    /** Has a listener follow a switch, from now on. */
    void subscribe(Consumer<Boolean> listener) {
        on.subscribe(listener);
    }

    private void refresh() {
        wording.set(words.get());
        disabled.set(isBlocked || !isPossible.getAsBoolean());
        on.set(isOn != null && isOn.getAsBoolean());
    }

    MenuItem menuItem() {
        MenuItem item = isOn == null ? new MenuItem(name) : checkItem();
        item.setMnemonicParsing(false);
        item.textProperty().bind(wording);
        item.setAccelerator(shortcut);
        item.setOnAction(event -> run());
        item.disableProperty().bind(disabled);
        return item;
    }

    Button button(Ikon icon) {
        Button button = Controls.iconButton(icon, name, this::run);
        if (shortcut != null) {
            button.getTooltip().setText(name + "   " + shortcut.getDisplayText());
        }
        button.setFocusTraversable(false);
        button.disableProperty().bind(disabled);
        on.addListener(changed -> button.pseudoClassStateChanged(SELECTED, on.get()));
        return button;
    }

    private MenuItem checkItem() {
        CheckMenuItem item = new CheckMenuItem(name);
        on.addListener(changed -> item.setSelected(on.get()));
        // A click ticks the entry whether or not the action then takes place.
        item.addEventHandler(ActionEvent.ACTION, event -> Platform.runLater(() -> item.setSelected(on.get())));
        return item;
    }
}
