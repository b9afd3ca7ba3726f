package isochron.app.editor.card;

import isochron.api.Setting;
import isochron.app.editor.layout.Box;
import isochron.app.editor.model.Drafts;
import isochron.app.editor.model.Numbers;
import isochron.app.editor.model.PatchEditor;
import isochron.app.editor.model.SettingEdits;
import isochron.app.editor.model.SettingValue;
import isochron.app.editor.theme.Controls;
import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import javafx.scene.Group;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Labeled;
import javafx.scene.control.MenuItem;
import javafx.scene.control.SeparatorMenuItem;
import javafx.scene.shape.Circle;
import javafx.stage.FileChooser;

/** The control of a setting, alike on a card and in the inspector. */
public record SettingControl(Labeled node, PatchView view) {
    public static SettingControl of(PatchEditor editor, String id, Setting<?> setting) {
        SettingControl control = plain(editor, id, setting);
        if (!setting.help().isEmpty()) {
            CardNodes.explain(control.node, setting::help);
        }
        control.view.refresh();
        return control;
    }

    /** The menu of a text: its examples, a file to take it from, and the draft that was put aside. */
    public static List<MenuItem> textMenu(PatchEditor editor, String id, Setting.Text setting, Node anchor) {
        Drafts drafts = editor.drafts();
        String text = drafts.text(id, setting);
        List<MenuItem> items = new ArrayList<>();
        for (Setting.Preset<String> example : setting.examples()) {
            items.add(ContextMenus.check(
                    example.name(), example.value().equals(text), () -> drafts.replace(id, setting, example.value())));
        }
        if (!setting.fileExtension().isEmpty()) {
            items.add(Controls.menuItem(
                    "Load a ." + setting.fileExtension() + " file…", () -> load(editor, id, setting, anchor)));
        }
        if (setting.initial().isEmpty() && !text.isEmpty()) {
            items.add(Controls.menuItem("Clear", () -> drafts.replace(id, setting, "")));
        }
        drafts.discarded(id, setting)
                .ifPresent(draft ->
                        items.add(Controls.menuItem("Bring back my draft", () -> drafts.replace(id, setting, draft))));
        return items;
    }

    private static SettingControl plain(PatchEditor editor, String id, Setting<?> setting) {
        SettingEdits settings = editor.settings();
        if (setting instanceof Setting.Count count) {
            return number(new ValueChip(editor, new SettingValue(editor, id, count)));
        }
        if (setting instanceof Setting.Decimal decimal) {
            return number(new ValueChip(editor, new SettingValue(editor, id, decimal)));
        }
        Button button = Controls.button("", () -> {}, "chip");
        button.setMinWidth(0);
        Supplier<String> label;
        if (setting instanceof Setting.Toggle toggle) {
            button.getStyleClass().setAll("button", "switch");
            button.setGraphic(new Group(
                    CardNodes.rounded(new Box(0, 0, 24, 14), 7, "switch-track"),
                    CardNodes.styled(new Circle(7, 7, 4.5), "switch-thumb")));
            button.setOnAction(event -> settings.choose(id, toggle, !settings.valid(id, toggle)));
            label = () -> settings.valid(id, toggle) ? "on" : "off";
        } else {
            button.getStyleClass().add("menu-chip");
            button.setGraphic(CardNodes.chevron());
            button.setOnAction(event -> ContextMenus.showBelow(button, menu(editor, id, setting, button)));
            label = () -> label(editor, id, setting);
        }
        return new SettingControl(button, () -> {
            button.setText(label.get());
            button.setAccessibleText(editor.title(id) + " " + setting.name() + ", " + button.getText());
            button.pseudoClassStateChanged(
                    PseudoClasses.LIT, setting instanceof Setting.Toggle toggle && settings.valid(id, toggle));
        });
    }

    private static SettingControl number(ValueChip chip) {
        return new SettingControl(chip, chip);
    }

    private static List<MenuItem> menu(PatchEditor editor, String id, Setting<?> setting, Node anchor) {
        List<MenuItem> items = new ArrayList<>();
        if (setting instanceof Setting.Text text) {
            items.add(Controls.menuItem("Edit…", () -> editor.drafts().open(id, text)));
            items.add(new SeparatorMenuItem());
            items.addAll(textMenu(editor, id, text, anchor));
        }
        String chosen = label(editor, id, setting);
        for (String option : options(setting)) {
            items.add(ContextMenus.check(
                    option,
                    option.equalsIgnoreCase(chosen),
                    () -> editor.settings().choose(id, setting, option)));
        }
        return items;
    }

    private static List<String> options(Setting<?> setting) {
        if (setting instanceof Setting.Points points) {
            return points.presets().stream().map(Setting.Preset::name).toList();
        }
        return setting instanceof Setting.Choice choice ? choice.options() : List.of();
    }

    private static String label(PatchEditor editor, String id, Setting<?> setting) {
        Object stored = editor.settings().stored(id, setting);
        if (setting instanceof Setting.Text text) {
            return text.examples().stream()
                    .filter(example -> example.value().equals(stored))
                    .map(Setting.Preset::name)
                    .findFirst()
                    .orElse(stored.equals("") ? "none" : "custom");
        }
        if (stored instanceof List<?> points) {
            return points.size() + " points";
        }
        return stored instanceof Double number ? Numbers.exact(number) : stored.toString();
    }

    private static void load(PatchEditor editor, String id, Setting.Text setting, Node anchor) {
        FileChooser chooser = new FileChooser();
        String extension = setting.fileExtension();
        chooser.setTitle("Load " + setting.name());
        chooser.getExtensionFilters()
                .addAll(
                        new FileChooser.ExtensionFilter(
                                "." + extension + " files",
                                "*." + extension,
                                "*." + extension.toUpperCase(Locale.ROOT)),
                        new FileChooser.ExtensionFilter("All files", "*"));
        File file = chooser.showOpenDialog(anchor.getScene().getWindow());
        if (file != null) {
            editor.drafts().load(id, setting, file.toPath());
        }
    }
}
