package isochron.app.editor.window;

import isochron.app.editor.preferences.Preference;
import isochron.app.editor.session.Session;
import isochron.app.editor.theme.Controls;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import javafx.scene.Scene;
import javafx.scene.control.Menu;
import javafx.scene.control.MenuBar;
import javafx.scene.control.MenuItem;
import javafx.scene.control.SeparatorMenuItem;
import javafx.scene.input.KeyCombination;

/** The menu bar. */
final class MainMenu extends MenuBar {
    private final Commands commands;
    private final Session session;
    private final Menu recent = new Menu("Open recent");

    MainMenu(Commands commands, Session session) {
        this.commands = commands;
        this.session = session;
        commands.sections().forEach(section -> getMenus().add(menu(section)));
        getMenus().get(0).setOnShowing(event -> listRecentFiles());
        setMinWidth(USE_PREF_SIZE);
        setUseSystemMenuBar(true); // Only macOS has one.
    }

    /** Adds the shortcuts that other programs and other keyboards have for the same actions. */
    void addSecondShortcuts(Scene scene) {
        Map.of(
                        "Shortcut+Y", commands.redo,
                        "Shortcut+Plus", commands.zoomIn,
                        "Shift+Shortcut+Equals", commands.zoomIn,
                        "Shortcut+Add", commands.zoomIn,
                        "Shortcut+Subtract", commands.zoomOut)
                .forEach((keys, action) -> scene.getAccelerators().put(KeyCombination.valueOf(keys), action::run));
    }

    private Menu menu(Commands.Section section) {
        Menu menu = new Menu(section.title());
        for (List<Action> group : section.groups()) {
            if (!menu.getItems().isEmpty()) {
                menu.getItems().add(new SeparatorMenuItem());
            }
            for (Action action : group) {
                menu.getItems().add(action.menuItem());
                if (action.equals(commands.open)) {
                    menu.getItems().add(recent);
                }
            }
        }
        return menu;
    }

    private void listRecentFiles() {
        List<Path> files = session.preferences().get(Preference.RECENT_FILES);
        recent.getItems().setAll(files.stream().map(this::item).toList());
        recent.setDisable(files.isEmpty());
    }

    private MenuItem item(Path file) {
        return Controls.menuItem(
                file.getFileName() + "  —  " + file.getParent(),
                () -> session.document().open(file));
    }
}
