package isochron.app.editor.display;

import isochron.api.ModuleSpec;
import isochron.api.Port;
import isochron.app.editor.theme.Controls;
import isochron.engine.circuit.Circuit;
import isochron.engine.circuit.Unit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import javafx.scene.Node;
import javafx.scene.control.Menu;
import javafx.scene.control.MenuButton;
import javafx.scene.control.MenuItem;
import javafx.scene.control.SeparatorMenuItem;

/** The small, flat menus that displays have. */
final class FlatMenus {
    private FlatMenus() {}

    static MenuButton button(String name, String id) {
        MenuButton button = new MenuButton();
        button.setId(id);
        button.setMnemonicParsing(false);
        button.getStyleClass().add("display-menu");
        Controls.name(button, name);
        return button;
    }

    /** Makes the items only when they are wanted: a large patch has thousands of ports. */
    static void fillOnOpening(MenuButton button, Supplier<List<MenuItem>> items) {
        button.setOnShowing(event -> button.getItems().setAll(items.get()));
    }

    /** Shows a control, or takes it out of the layout. */
    static void offer(Node control, boolean isOffered) {
        control.setVisible(isOffered);
        control.setManaged(isOffered);
    }

    /** A menu for each module, with its outputs and then its inputs. */
    static List<MenuItem> ports(Circuit circuit, Consumer<Probe> chosen) {
        List<Unit> units = new ArrayList<>(circuit.units());
        Map<String, String> titles = Titles.of(circuit.patch(), circuit.catalog());
        Function<Unit, String> title =
                unit -> titles.getOrDefault(unit.path(), unit.spec().name());
        units.sort(Comparator.comparing(title));
        List<MenuItem> menus = new ArrayList<>();
        for (Unit unit : units) {
            ModuleSpec spec = unit.spec();
            Menu menu = new Menu(title.apply(unit));
            menu.setMnemonicParsing(false);
            Consumer<Port> add = port -> menu.getItems()
                    .add(Controls.menuItem(port.name(), () -> chosen.accept(Probe.of(unit.path(), port))));
            spec.outputs().forEach(add);
            if (!spec.outputs().isEmpty() && !spec.inputs().isEmpty()) {
                menu.getItems().add(new SeparatorMenuItem());
            }
            spec.inputs().forEach(add);
            menus.add(menu);
        }
        return menus;
    }
}
