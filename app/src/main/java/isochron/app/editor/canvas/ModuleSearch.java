package isochron.app.editor.canvas;

import isochron.app.editor.card.CardNodes;
import isochron.app.editor.layout.Grid;
import isochron.app.editor.model.Addable;
import isochron.app.editor.theme.Controls;
import isochron.app.editor.theme.Theme;
import java.util.List;
import java.util.function.Consumer;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.ListCell;
import javafx.scene.control.ListView;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import javafx.scene.shape.Circle;
import org.jspecify.annotations.Nullable;

/** The search that adds a module. Typing narrows it, the arrows choose, and Enter or a click takes the choice. */
final class ModuleSearch extends VBox {
    private static final double ROW_HEIGHT = 28;

    private final Node owner;
    private final TextField query = new TextField();
    private final ListView<Addable> list = new ListView<>();
    private final Label summary = Controls.label("", "caption", "search-summary");
    private List<Addable> addables = List.of();
    private Consumer<Addable> onChoose = addable -> {};

    /** @param owner gets the focus back when the search closes */
    ModuleSearch(Node owner) {
        this.owner = owner;
        getStyleClass().addAll("floating", "module-search");
        setManaged(false);
        setVisible(false);

        query.setAccessibleText("Search for a module");
        query.textProperty().addListener((property, was, now) -> narrow());
        query.addEventFilter(KeyEvent.KEY_PRESSED, this::press);
        query.focusedProperty().addListener((property, was, hasFocus) -> {
            if (!hasFocus) {
                close();
            }
        });
        list.setFocusTraversable(false);
        // With cells that have to be measured, JavaFX 21 can throw when a list that was just refilled is scrolled.
        list.setFixedCellSize(ROW_HEIGHT);
        list.setAccessibleText("Modules found");
        list.setPlaceholder(Controls.label("No module matches.", "muted"));
        list.setCellFactory(view -> new AddableCell());
        list.getSelectionModel()
                .selectedItemProperty()
                .addListener((property, was, addable) ->
                        summary.setText(addable == null ? "" : addable.spec().summary()));
        summary.setWrapText(true);
        getChildren().addAll(query, list, summary);
    }

    void open(String prompt, List<Addable> all, Consumer<Addable> take) {
        addables = all;
        onChoose = take;
        query.setPromptText(prompt);
        query.clear();
        narrow();
        setVisible(true);
        query.requestFocus();
    }

    void close() {
        if (!isVisible()) {
            return;
        }
        setVisible(false);
        if (query.equals(getScene().getFocusOwner())) {
            owner.requestFocus();
        }
        addables = List.of(); // They would keep the classes of a plugin that is reloaded.
        list.getItems().clear();
    }

    private void narrow() {
        list.getItems().setAll(Addable.matching(query.getText(), addables));
        list.getSelectionModel().selectFirst();
        list.scrollTo(0);
    }

    private void press(KeyEvent event) {
        switch (event.getCode()) {
            case DOWN -> step(1);
            case UP -> step(-1);
            case ENTER -> take(list.getSelectionModel().getSelectedItem());
            case ESCAPE, TAB -> close();
            default -> {
                return;
            }
        }
        event.consume();
    }

    private void step(int by) {
        if (!list.getItems().isEmpty()) {
            int index = Math.floorMod(
                    list.getSelectionModel().getSelectedIndex() + by,
                    list.getItems().size());
            list.getSelectionModel().select(index);
            list.scrollTo(Math.max(0, index - 3));
        }
    }

    private void take(@Nullable Addable addable) {
        if (addable != null) {
            close();
            onChoose.accept(addable);
        }
    }

    private final class AddableCell extends ListCell<Addable> {
        private final Label name = Controls.label("");
        private final Label group = Controls.label("", "caption");
        private final HBox row = new HBox(Grid.STEP, CardNodes.styled(new Circle(3.5), "category-dot"), name, group);

        AddableCell() {
            name.setMaxWidth(Double.MAX_VALUE);
            group.setMinWidth(USE_PREF_SIZE);
            HBox.setHgrow(name, Priority.ALWAYS);
            row.setAlignment(Pos.CENTER_LEFT);
            setPrefWidth(0);
            setOnMouseClicked(event -> take(getItem()));
            setOnMouseMoved(event -> {
                if (!isEmpty()) {
                    list.getSelectionModel().select(getIndex());
                }
            });
        }

        @Override
        protected void updateItem(@Nullable Addable addable, boolean isEmpty) {
            super.updateItem(addable, isEmpty);
            setGraphic(addable == null ? null : row);
            if (addable != null) {
                name.setText(addable.name());
                group.setText(addable.group());
                row.getStyleClass().setAll(Theme.styleClass(addable.spec().category()));
                setAccessibleText(addable.name() + ", " + addable.group());
            }
        }
    }
}
