package isochron.app.editor.inspector;

import isochron.app.editor.card.CardNodes;
import isochron.app.editor.card.ContextMenus;
import isochron.app.editor.card.PatchView;
import isochron.app.editor.layout.Grid;
import isochron.app.editor.theme.Controls;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Supplier;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.MenuItem;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;

/** A column of the inspector's rows, and the views in it that have to follow the patch. */
final class Page extends VBox implements PatchView {
    private final List<PatchView> views = new ArrayList<>();

    Page(String styleClass) {
        getStyleClass().add(styleClass);
        managedProperty().bind(visibleProperty());
    }

    @Override
    public void refresh() {
        views.forEach(PatchView::refresh);
    }

    void add(Node... nodes) {
        getChildren().addAll(nodes);
    }

    /** Adds something to do after each change, and does it now. */
    void follow(PatchView view) {
        views.add(view);
        view.refresh();
    }

    <V extends PatchView> V following(V view) {
        follow(view);
        return view;
    }

    /** Adds a paragraph, which takes no room while it is empty. */
    Label paragraph(Supplier<String> text, String... styleClasses) {
        Label label = Controls.paragraph("", styleClasses);
        label.setMaxWidth(Double.MAX_VALUE);
        label.managedProperty().bind(label.visibleProperty());
        add(label);
        follow(() -> {
            label.setText(text.get());
            label.setVisible(!label.getText().isBlank());
        });
        return label;
    }

    /**
     * Adds a section that is built anew whenever its key changes, and is otherwise left in place with its focus and caret.
     * It is hidden if {@code fill} puts nothing in it.
     */
    <K> void section(String title, Supplier<K> key, BiConsumer<Page, K> fill) {
        Page section = new Page("inspector-section");
        add(section);
        follow(new PatchView() {
            private @Nullable K built;

            @Override
            public void refresh() {
                K wanted = key.get();
                if (wanted.equals(built)) {
                    section.refresh();
                    return;
                }
                built = wanted;
                section.views.clear();
                section.getChildren().clear();
                fill.accept(section, wanted);
                section.setVisible(!section.getChildren().isEmpty());
                if (!title.isEmpty()) {
                    section.getChildren().add(0, heading(title));
                }
            }
        });
    }

    static Label heading(String title) {
        return Controls.label(title.toUpperCase(Locale.ROOT), "section-title");
    }

    /** A row in which one node takes all the room that those after it leave. */
    static HBox row(Region stretched, Node... rest) {
        stretched.setMaxWidth(Double.MAX_VALUE);
        HBox.setHgrow(stretched, Priority.ALWAYS);
        HBox row = new HBox(stretched);
        row.getChildren().addAll(rest);
        row.getStyleClass().add("inspector-row");
        return row;
    }

    static FlowPane buttons(Button... buttons) {
        return new FlowPane(Grid.STEP, Grid.STEP, buttons);
    }

    /** A small button that drops a menu. */
    static Button menuButton(String sign, String name, Function<Node, List<MenuItem>> items) {
        Button button = CardNodes.signButton(sign, name, () -> {});
        button.setOnAction(event -> ContextMenus.showBelow(button, items.apply(button)));
        return button;
    }
}
