package isochron.app.editor.inspector;

import isochron.app.editor.card.PatchView;
import isochron.app.editor.card.PseudoClasses;
import isochron.app.editor.layout.Grid;
import isochron.app.editor.model.ModuleMessage;
import isochron.app.editor.model.PatchEditor;
import isochron.app.editor.theme.Controls;
import isochron.engine.patch.About;
import isochron.engine.patch.Patch;
import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javafx.beans.property.BooleanProperty;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.TextArea;
import javafx.scene.control.TextField;
import javafx.scene.control.TextInputControl;
import javafx.scene.control.ToggleButton;
import javafx.scene.layout.HBox;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;

/** The inspector's page of the patch itself, or of the subpatch that is entered. */
final class PatchPage {
    private final Page page;
    private final PatchEditor editor;

    private PatchPage(Page page, PatchEditor editor) {
        this.page = page;
        this.editor = editor;
    }

    /** The patch's page is its panel, with the fields behind a fold. A subpatch has no panel. */
    static void fill(Page page, PatchEditor editor, Node panel, BooleanProperty isUnfolded) {
        if (editor.levelIds().isEmpty()) {
            Page details = new Page("inspector-section");
            details.setSpacing(12);
            details.visibleProperty().bind(isUnfolded);
            addFields(details, editor);
            page.add(panel, fold(isUnfolded), page.following(details));
        } else {
            page.add(Controls.label("Subpatch", "heading"));
            addFields(page, editor);
        }
        addLooseCables(page, editor);
    }

    private static Node fold(BooleanProperty isUnfolded) {
        FontIcon arrow = new FontIcon();
        arrow.iconCodeProperty().bind(isUnfolded.map(isOpen -> isOpen ? Feather.CHEVRON_DOWN : Feather.CHEVRON_RIGHT));
        Button fold = Controls.button("Name, tags and oversampling", () -> isUnfolded.set(!isUnfolded.get()), "fold");
        fold.setGraphic(arrow);
        return fold;
    }

    private static void addFields(Page page, PatchEditor editor) {
        PatchPage fields = new PatchPage(page, editor);
        page.paragraph(
                () -> count(editor.shown().modules().size(), "module") + ", "
                        + count(editor.shown().cables().size(), "cable"),
                "caption");
        if (editor.levelIds().isEmpty()) {
            fields.addOversample();
        }
        TextArea description = new TextArea();
        description.setWrapText(true);
        description.setPrefRowCount(6);
        fields.add("Name", new TextField(), About::name, About::withName);
        fields.add(
                "Author",
                new TextField(),
                About::author,
                (about, text) -> new About(about.name(), text, about.description(), about.tags()));
        fields.add(
                "Description",
                description,
                About::description,
                (about, text) -> new About(about.name(), about.author(), text, about.tags()));
        TextField tags = new TextField();
        tags.setPromptText("pad, fm, dark");
        fields.add(
                "Tags",
                tags,
                about -> String.join(", ", about.tags()),
                (about, text) -> new About(about.name(), about.author(), about.description(), tags(text)));
        page.paragraph(
                () -> editor.levelIds().isEmpty()
                        ? ""
                        : "Right-click a socket or a knob to show it on the subpatch's card.",
                "caption");
    }

    private static void addLooseCables(Page page, PatchEditor editor) {
        page.section("", editor.cables()::dangling, (section, dangling) -> {
            if (!dangling.isEmpty()) {
                PseudoClasses.mark(
                        section.paragraph(
                                () -> "This patch has " + count(dangling.size(), "cable")
                                        + " to modules that are not in it.",
                                "module-message"),
                        ModuleMessage.Level.ERROR);
                section.add(Controls.button("Remove loose cables", editor.cables()::removeDangling));
            }
        });
    }

    private void add(
            String name, TextInputControl field, Function<About, String> read, BiFunction<About, String, About> write) {
        Supplier<About> typed = () -> write.apply(editor.shown().about(), field.getText());
        field.setAccessibleText(name);
        page.follow(() -> {
            if (!read.apply(typed.get()).equals(read.apply(editor.shown().about()))) {
                field.setText(read.apply(editor.shown().about()));
            }
        });
        field.textProperty().addListener((property, was, now) -> {
            // Text that was only put here to be shown must not come back as an edit.
            if (field.isFocused()
                    && !read.apply(typed.get()).equals(read.apply(editor.shown().about()))) {
                editor.edit("Edit " + name.toLowerCase(Locale.ROOT), field, level -> level.withAbout(typed.get()));
            }
        });
        Page section = new Page("inspector-section");
        section.add(Page.heading(name), field);
        page.add(section);
    }

    private void addOversample() {
        HBox factors = new HBox(Grid.STEP);
        for (int factor : Patch.OVERSAMPLES) {
            ToggleButton button = new ToggleButton(factor == 1 ? "Off" : factor + "×");
            button.setAccessibleText("Oversample " + button.getText());
            PatchView view = () -> button.setSelected(editor.patch().oversample() == factor);
            button.setOnAction(event -> {
                editor.edit("Set oversampling", patch -> patch.withOversample(factor));
                view.refresh();
            });
            page.follow(view);
            factors.getChildren().add(button);
        }
        Page section = new Page("inspector-section");
        section.add(Page.heading("Oversample"), factors);
        section.paragraph(() -> "Keeps deep FM from aliasing, at that many times the processor's work.", "caption");
        page.add(section);
    }

    private static List<String> tags(String text) {
        return Stream.of(text.split(",", -1))
                .map(String::strip)
                .filter(tag -> !tag.isEmpty())
                .distinct()
                .toList();
    }

    private static String count(int number, String thing) {
        return number + " " + thing + (number == 1 ? "" : "s");
    }
}
