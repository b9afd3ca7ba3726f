package isochron.app.editor.window;

import static org.assertj.core.api.Assertions.assertThat;

import isochron.engine.patch.Patch;
import isochron.engine.patch.PatchModule;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import javafx.scene.Node;
import javafx.scene.control.ButtonBase;
import javafx.scene.control.MenuBar;
import javafx.scene.control.MenuItem;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

@Tag("long")
class MenusTest {
    @RegisterExtension
    final EditorFixture app = new EditorFixture();

    @Test
    void shortcutsAndButtonsEditThePatchAndUndoNamesEachStep() {
        app.open(Patches.SINE);
        Patch first = app.patch();

        app.shortcut(KeyCode.A);
        app.shortcut(KeyCode.B);
        app.until(
                "all is bypassed", () -> app.editor().patch().modules().stream().anyMatch(PatchModule::bypassed));
        app.shortcut(KeyCode.G);
        app.until("it is grouped", () -> app.editor().subpatches().selected().isPresent());
        app.shortcut(KeyCode.DOWN);
        app.until("it is entered", () -> app.editor().levelIds().size() == 1);
        String step = app.get(() -> app.editor().undoName().orElseThrow());
        app.click("Edit", "Undo: " + step, "Undo");
        app.until("both are undone", () -> app.editor().patch().equals(first));
        app.shortcut(KeyCode.Y);

        app.until("one is redone", () -> !app.editor().patch().equals(first));
    }

    @Test
    void helpOpensTheManualThatShipsInTheApp() throws IOException {
        app.open(Patches.SINE);

        app.click("Help", "Manual");

        app.until("the browser is given a page", () -> app.browsed().size() == 1);
        Path page = Path.of(app.browsed().get(0));
        assertThat(page).startsWith(app.folders().cache());
        assertThat(Files.readString(page)).contains("<h1", "Isochron", "docs/playing.html");
        assertThat(page.resolveSibling("docs/playing.html")).isRegularFile();
    }

    @Test
    void everyButtonHasANameAndEveryShortcutIsUniqueAndInTheHelp() {
        app.launch(null);
        app.tap(KeyCode.F1);
        app.find("Close");

        List<String> shortcuts = app.get(() -> ((MenuBar) app.stage().getScene().lookup(".menu-bar"))
                .getMenus().stream()
                        .flatMap(menu -> menu.getItems().stream())
                        .map(MenuItem::getAccelerator)
                        .filter(Objects::nonNull)
                        .map(keys -> keys.getDisplayText())
                        .toList());
        List<Node> nameless = app.get(() -> app.stage().getScene().getRoot().lookupAll("*").stream()
                .filter(node -> node instanceof ButtonBase button
                        && button.getAccessibleText() == null
                        && Objects.requireNonNullElse(button.getText(), "").isEmpty())
                .toList());

        assertThat(shortcuts).doesNotHaveDuplicates().isNotEmpty().allMatch(keys -> app.count(keys) > 0);
        assertThat(nameless).isEmpty();
    }
}
