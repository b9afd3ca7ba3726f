package isochron.app.editor.inspector;

import isochron.api.ModuleSpec;
import isochron.api.Port;
import isochron.app.editor.card.CardNodes;
import isochron.app.editor.card.ContextMenus;
import isochron.app.editor.card.Prompt;
import isochron.app.editor.card.ValueChip;
import isochron.app.editor.display.Probe;
import isochron.app.editor.display.Titles;
import isochron.app.editor.layout.CardContent;
import isochron.app.editor.model.InnerGain;
import isochron.app.editor.model.PatchEditor;
import isochron.app.editor.model.Subpatches;
import isochron.app.editor.theme.Controls;
import isochron.engine.patch.PortRef;
import isochron.engine.patch.Subpatch;
import isochron.engine.patch.Subpatch.Exposed;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.MenuItem;
import javafx.scene.layout.HBox;
import org.kordamp.ikonli.feather.Feather;

/** The part of a subpatch's page in which its ports are chosen and named. */
record SubpatchPorts(PatchEditor editor, String id) {
    static void fill(Page page, PatchEditor editor, String id) {
        SubpatchPorts ports = new SubpatchPorts(editor, id);
        Button save = Controls.button("Save…", () -> {});
        save.setOnAction(event -> ContextMenus.saveSubpatch(editor, id, save));
        Controls.name(save, "Save to my library");
        page.add(Page.buttons(
                Controls.button("Enter", () -> editor.subpatches().enter(id)),
                Controls.button("Ungroup", editor.subpatches()::ungroup),
                save));
        page.section("", () -> ports.rows(true), (section, rows) -> ports.addSide(section, rows, true));
        page.section("", () -> ports.rows(false), (section, rows) -> ports.addSide(section, rows, false));
    }

    /** An inner port, without its gain, so that the row stays while that is dragged. */
    private record Row(String name, String target, int index) {}

    private List<Exposed> shown(boolean isInput) {
        return editor.subpatches()
                .inside(id)
                .map(inside -> isInput ? inside.inputs() : inside.outputs())
                .orElse(List.of());
    }

    private List<Row> rows(boolean isInput) {
        Map<String, String> titles = titles();
        List<Row> rows = new ArrayList<>();
        for (Exposed port : shown(isInput)) {
            String title =
                    titles.getOrDefault(port.inner().module(), port.inner().module());
            rows.add(new Row(port.name(), title + " " + port.inner().port(), rows.size()));
        }
        return rows;
    }

    private Map<String, String> titles() {
        return editor.subpatches()
                .inside(id)
                .map(inside -> Titles.of(inside.patch(), editor.catalog()))
                .orElse(Map.of());
    }

    private void addSide(Page section, List<Row> rows, boolean isInput) {
        String side = isInput ? "inputs" : "outputs";
        section.add(Page.row(
                Page.heading("Shown " + side), Page.menuButton("+", "Choose the " + side, button -> choices(isInput))));
        rows.stream()
                .collect(Collectors.groupingBy(Row::name, LinkedHashMap::new, Collectors.toList()))
                .forEach((name, targets) -> {
                    section.add(nameRow(name, isInput));
                    targets.forEach(target -> section.add(targetRow(section, target, isInput)));
                });
    }

    private HBox nameRow(String name, boolean isInput) {
        Label label = Controls.label(name);
        return Page.row(
                label,
                Controls.iconButton(
                        Feather.EDIT_2,
                        "Rename " + name,
                        () -> Prompt.open(label, "Name of the port", name, text -> {
                            editor.subpatches().renamePort(id, name, isInput, text);
                            return Optional.empty();
                        })));
    }

    private HBox targetRow(Page section, Row target, boolean isInput) {
        HBox row = Page.row(Controls.label("↳ " + target.target(), "caption", "cable-source"));
        if (isInput) {
            row.getChildren().add(section.following(new ValueChip(editor, new InnerGain(editor, id, target.index()))));
        }
        row.getChildren()
                .add(CardNodes.signButton(
                        "×",
                        "Hide " + target.target(),
                        () -> editor.subpatches().hide(id, shown(isInput).get(target.index()), isInput)));
        return row;
    }

    private List<MenuItem> choices(boolean isInput) {
        Subpatch inside = editor.subpatches().inside(id).orElseThrow();
        List<MenuItem> modules = new ArrayList<>();
        Map<String, String> titles = titles();
        CardContent.of(inside, editor.path(id) + Subpatch.SEPARATOR, editor.circuit())
                .forEach((innerId, card) -> {
                    ModuleSpec spec = card.spec();
                    List<MenuItem> ports = new ArrayList<>();
                    for (Port port : spec == null ? List.<Port>of() : isInput ? spec.inputs() : spec.outputs()) {
                        Probe inner = new Probe(new PortRef(innerId, port.name()), isInput);
                        boolean isShown = Subpatches.shownAs(inside, inner).isPresent();
                        ports.add(ContextMenus.check(
                                port.name(), isShown, () -> editor.subpatches().setShown(id, inner, !isShown)));
                    }
                    if (!ports.isEmpty()) {
                        modules.add(ContextMenus.submenu(titles.getOrDefault(innerId, card.title()), ports));
                    }
                });
        return modules;
    }
}
