package isochron.app.editor.inspector;

import isochron.api.ModuleSpec;
import isochron.api.Port;
import isochron.app.editor.card.CardNodes;
import isochron.app.editor.card.ContextMenus;
import isochron.app.editor.card.Prompt;
import isochron.app.editor.display.Probe;
import isochron.app.editor.layout.CardContent;
import isochron.app.editor.model.PatchEditor;
import isochron.app.editor.model.Subpatches;
import isochron.app.editor.theme.Controls;
import isochron.engine.patch.PortRef;
import isochron.engine.patch.Subpatch;
import isochron.engine.patch.Subpatch.Exposed;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.MenuItem;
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
        page.section("", () -> ports.shown(true), (section, shown) -> ports.addSide(section, shown, true));
        page.section("", () -> ports.shown(false), (section, shown) -> ports.addSide(section, shown, false));
    }

    private List<Exposed> shown(boolean isInput) {
        return editor.subpatches()
                .inside(id)
                .map(inside -> isInput ? inside.inputs() : inside.outputs())
                .orElse(List.of());
    }

    private void addSide(Page section, List<Exposed> shown, boolean isInput) {
        String side = isInput ? "inputs" : "outputs";
        section.add(Page.row(
                Page.heading("Shown " + side), Page.menuButton("+", "Choose the " + side, button -> choices(isInput))));
        for (Exposed port : shown) {
            Probe inner = new Probe(port.inner(), isInput);
            Label name = Controls.label(port.name());
            section.add(Page.row(
                    name,
                    Controls.label(port.inner().toString(), "caption"),
                    Controls.iconButton(
                            Feather.EDIT_2,
                            "Rename " + port.name(),
                            () -> Prompt.open(name, "Name of the port", port.name(), text -> {
                                editor.subpatches().renamePort(id, inner, text);
                                return Optional.empty();
                            })),
                    CardNodes.signButton(
                            "×",
                            "Hide " + port.name(),
                            () -> editor.subpatches().setShown(id, inner, false))));
        }
    }

    private List<MenuItem> choices(boolean isInput) {
        Subpatch inside = editor.subpatches().inside(id).orElseThrow();
        List<MenuItem> modules = new ArrayList<>();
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
                        modules.add(ContextMenus.submenu(card.title() + " (" + innerId + ")", ports));
                    }
                });
        return modules;
    }
}
