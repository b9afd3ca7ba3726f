package isochron.app.editor.card;

import isochron.api.Conversion;
import isochron.api.Input;
import isochron.api.ModuleSpec;
import isochron.app.editor.display.Probe;
import isochron.app.editor.model.Addable;
import isochron.app.editor.model.PatchEditor;
import isochron.app.editor.model.SelectionEdits;
import isochron.app.editor.model.UserLibrary;
import isochron.app.editor.theme.Controls;
import isochron.app.wavetable.Sweep;
import isochron.engine.patch.PatchModule;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import javafx.geometry.Point2D;
import javafx.scene.Node;
import javafx.scene.control.CheckMenuItem;
import javafx.scene.control.ContextMenu;
import javafx.scene.control.Menu;
import javafx.scene.control.MenuItem;
import javafx.scene.control.SeparatorMenuItem;
import javafx.scene.input.ContextMenuEvent;

/** The menus that pop up on modules, ports and chips. */
public final class ContextMenus {
    private ContextMenus() {}

    /** Answers a request for a context menu. */
    public static void show(Node node, ContextMenuEvent request, List<MenuItem> items) {
        request.consume();
        show(node, new Point2D(request.getScreenX(), request.getScreenY()), items);
    }

    /** Drops a menu from a button. */
    public static void showBelow(Node node, List<MenuItem> items) {
        show(node, node.localToScreen(0, node.getLayoutBounds().getMaxY()), items);
    }

    public static MenuItem check(String text, boolean isChecked, Runnable action) {
        CheckMenuItem item = new CheckMenuItem(text);
        item.setMnemonicParsing(false);
        item.setSelected(isChecked);
        item.setOnAction(event -> action.run());
        return item;
    }

    public static Menu submenu(String text, List<MenuItem> items) {
        Menu menu = new Menu(text);
        menu.setMnemonicParsing(false);
        menu.getItems().setAll(items);
        return menu;
    }

    /** What can be done with a port's cables, and inside a subpatch whether the port is shown. */
    public static List<MenuItem> ofPort(PatchEditor editor, Probe port) {
        List<MenuItem> items = new ArrayList<>();
        if (!editor.cables().at(port).isEmpty()) {
            items.add(Controls.menuItem("Disconnect", () -> editor.cables().disconnect(port)));
        }
        if (!editor.levelIds().isEmpty()) {
            boolean isShown = editor.subpatches().shownAs(port).isPresent();
            items.add(check(
                    "Show on the subpatch", isShown, () -> editor.subpatches().setShown(port, !isShown)));
        }
        return items;
    }

    /**
     * What can be done with the selected modules.
     *
     * @param anchor where a prompt for a name opens
     */
    public static List<MenuItem> ofSelection(PatchEditor editor, Node anchor) {
        SelectionEdits selected = editor.selected();
        List<MenuItem> items = new ArrayList<>();
        editor.selection().onlyModule().ifPresent(id -> {
            items.addAll(ofModule(editor, id, anchor));
            items.add(new SeparatorMenuItem());
        });
        items.add(check("Bypass", selected.isBypassed(), selected::toggleBypass));
        items.add(Controls.menuItem("Randomize", selected::randomize));
        items.add(Controls.menuItem("Reset", selected::reset));
        items.add(new SeparatorMenuItem());
        items.add(Controls.menuItem("Group into a subpatch", editor.subpatches()::group));
        items.add(Controls.menuItem("Duplicate", editor.clipboard()::duplicate));
        items.add(Controls.menuItem("Delete, and keep the chain", editor.chains()::deleteKeepingChain));
        items.add(Controls.menuItem("Delete", selected::delete));
        return items;
    }

    public static void rename(PatchEditor editor, String id, Node anchor) {
        Prompt.open(anchor, "Title of the module", editor.title(id), title -> {
            editor.modules().rename(id, title);
            return Optional.empty();
        });
    }

    public static void saveSubpatch(PatchEditor editor, String id, Node anchor) {
        UserLibrary library = editor.library();
        askName(
                anchor,
                "Name in your library",
                editor.title(id),
                library::hasSubpatch,
                name -> library.saveSubpatch(id, name));
    }

    private static List<MenuItem> ofModule(PatchEditor editor, String id, Node anchor) {
        List<MenuItem> items = new ArrayList<>();
        if (editor.subpatches().inside(id).isPresent()) {
            items.add(Controls.menuItem("Enter", () -> editor.subpatches().enter(id)));
            items.add(Controls.menuItem("Ungroup", editor.subpatches()::ungroup));
            items.add(Controls.menuItem("Save to my library…", () -> saveSubpatch(editor, id, anchor)));
            String name = editor.title(id);
            if (editor.library().hasSubpatch(name)) {
                items.add(Controls.menuItem(
                        "Remove from my library", () -> editor.library().removeSubpatch(name)));
            }
        } else {
            editor.spec(id).ifPresent(spec -> {
                for (Conversion conversion : spec.conversions()) {
                    items.add(Controls.menuItem(
                            conversion.label(), () -> editor.modules().convert(id, conversion)));
                }
                items.add(presets(editor, id, spec.type(), anchor));
            });
        }
        editor.spec(id).flatMap(spec -> wavetables(editor, id, spec)).ifPresent(items::add);
        items.add(replacements(editor, id));
        items.add(Controls.menuItem("Rename…", () -> rename(editor, id, anchor)));
        return items;
    }

    private static Optional<Menu> wavetables(PatchEditor editor, String id, ModuleSpec spec) {
        List<MenuItem> items = new ArrayList<>();
        Sweep.usualOutput(spec).ifPresent(output -> {
            for (Input knob : Sweep.shapingKnobs(spec)) {
                items.add(Controls.menuItem(
                        "Sweep " + knob.name() + "…", () -> editor.exportWavetable(id, output.name(), knob.name())));
            }
        });
        return items.isEmpty() ? Optional.empty() : Optional.of(submenu("Export a wavetable", items));
    }

    /** The modules of the same category come first, and then the other categories. */
    private static Menu replacements(PatchEditor editor, String id) {
        String own = editor.spec(id).map(spec -> spec.category().label()).orElse("");
        String type = editor.shown().module(id).map(PatchModule::type).orElse("");
        Map<String, List<MenuItem>> groups = new LinkedHashMap<>();
        for (Addable addable : editor.modules().addables()) {
            if (!addable.isExample()
                    && (addable.module().subpatch() != null
                            || !addable.module().type().equals(type))) {
                groups.computeIfAbsent(addable.group(), group -> new ArrayList<>())
                        .add(Controls.menuItem(
                                addable.name(), () -> editor.chains().replace(id, addable)));
            }
        }
        List<MenuItem> items = new ArrayList<>(groups.getOrDefault(own, List.of()));
        groups.remove(own);
        items.add(new SeparatorMenuItem());
        items.add(submenu(
                "Other",
                groups.entrySet().stream()
                        .<MenuItem>map(group -> submenu(group.getKey(), group.getValue()))
                        .toList()));
        return submenu("Replace with", items);
    }

    private static Menu presets(PatchEditor editor, String id, String type, Node anchor) {
        UserLibrary library = editor.library();
        List<MenuItem> items = new ArrayList<>();
        List<String> names = library.presets(type);
        names.forEach(name -> items.add(Controls.menuItem(name, () -> library.loadPreset(id, name))));
        if (!items.isEmpty()) {
            items.add(new SeparatorMenuItem());
        }
        items.add(Controls.menuItem(
                "Save a preset…",
                () -> askName(
                        anchor,
                        "Name of the preset",
                        "",
                        name -> library.hasPreset(type, name),
                        name -> library.savePreset(id, name))));
        if (!names.isEmpty()) {
            items.add(submenu(
                    "Remove a preset",
                    names.stream()
                            .map(name -> Controls.menuItem("Remove " + name, () -> library.removePreset(type, name)))
                            .toList()));
        }
        return submenu("Presets", items);
    }

    /** A name that is taken has to be given twice. */
    private static void askName(
            Node anchor, String question, String start, Predicate<String> isTaken, Consumer<String> save) {
        Set<String> warned = new HashSet<>();
        Prompt.open(anchor, question, start, text -> {
            String name = text.strip();
            if (name.isEmpty()) {
                return Optional.of("Type a name.");
            }
            if (isTaken.test(name) && warned.add(name)) {
                return Optional.of("That name is taken. Press Enter again to replace it.");
            }
            save.accept(name);
            return Optional.empty();
        });
    }

    private static void show(Node node, Point2D onScreen, List<MenuItem> items) {
        if (!items.isEmpty()) {
            new ContextMenu(items.toArray(MenuItem[]::new))
                    .show(node.getScene().getWindow(), onScreen.getX(), onScreen.getY());
        }
    }
}
