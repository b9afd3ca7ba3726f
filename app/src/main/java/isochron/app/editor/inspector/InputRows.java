package isochron.app.editor.inspector;

import isochron.api.Input;
import isochron.api.ModuleSpec;
import isochron.app.editor.card.CardNodes;
import isochron.app.editor.card.ContextMenus;
import isochron.app.editor.card.ValueChip;
import isochron.app.editor.display.Probe;
import isochron.app.editor.display.Titles;
import isochron.app.editor.model.CableEnds;
import isochron.app.editor.model.GainValue;
import isochron.app.editor.model.KnobValue;
import isochron.app.editor.model.Numbers;
import isochron.app.editor.model.PatchEditor;
import isochron.app.editor.model.Selection;
import isochron.app.editor.theme.Controls;
import isochron.engine.patch.Cable;
import isochron.engine.patch.PortRef;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.MenuItem;
import javafx.scene.layout.HBox;
import javafx.scene.layout.StackPane;

/** Every input of a module with its value, and under each its cables with their gains. */
record InputRows(PatchEditor editor, String id) {
    /** What the rows are made of, leaving out the values that they follow. */
    List<Object> structure() {
        List<Object> structure = new ArrayList<>();
        inputs().forEach(input -> structure.add(List.of(input.name(), input.unit(), input.kind(), takesValue(input))));
        structure.add(unknownPorts());
        editor.shown().cables().stream()
                .filter(cable -> cable.to().module().equals(id))
                .map(CableEnds::of)
                .forEach(structure::add);
        return structure;
    }

    void fill(Page section) {
        inputs().forEach(input -> addInput(section, input));
        for (String name : unknownPorts()) {
            Double value = editor.shown().module(id).orElseThrow().inputs().get(name);
            HBox row = Page.row(
                    Controls.label(name, "muted"), Controls.label(value == null ? "" : Numbers.exact(value), "muted"));
            if (editor.circuit().spec(editor.path(id)).isPresent()) {
                row.getChildren()
                        .add(CardNodes.signButton(
                                "×", "Remove " + name, () -> editor.modules().removeInput(id, name)));
            }
            section.add(row);
            addCables(section, new PortRef(id, name));
        }
    }

    private void addInput(Page section, Input input) {
        KnobValue knob = new KnobValue(editor, id, input);
        Label name = Controls.label(input.name());
        name.setGraphic(CardNodes.styled(new StackPane(CardNodes.socket(input.kind())), "socket-mark"));
        if (!input.help().isEmpty()) {
            name.setTooltip(Controls.tooltip(input.help()));
        }
        Label controller = Controls.label("", "caption");
        section.follow(() -> controller.setText(
                editor.midi().isLearning(knob.port())
                        ? "learning…"
                        : knob.binding()
                                .map(binding -> "CC " + binding.controller())
                                .orElse("")));
        Button connect = Page.menuButton("+", "Connect to " + input.name(), button -> sources(knob.port()));
        HBox row = Page.row(CardNodes.styled(name, "input-name"), controller);
        if (takesValue(input)) {
            row.getChildren().add(section.following(new ValueChip(editor, knob)));
        }
        row.getChildren().add(connect);
        section.add(row);
        addCables(section, knob.port());
    }

    /** A subpatch's input that fans out takes none, but one that a file has given it is shown, so that it can be reset. */
    private boolean takesValue(Input input) {
        PortRef port = editor.path(new PortRef(id, input.name()));
        return editor.circuit().targetOf(port).isPresent()
                || editor.circuit().targetsOf(port).isEmpty()
                || editor.shown()
                        .module(id)
                        .filter(module -> module.inputs().containsKey(input.name()))
                        .isPresent();
    }

    private void addCables(Page section, PortRef input) {
        for (CableEnds ends : editor.cables().at(Probe.input(input))) {
            Label source = Controls.label("", "caption", "cable-source");
            section.follow(() -> source.setText("↳ " + editor.title(ends.from().module()) + " "
                    + ends.from().port()));
            section.add(Page.row(
                    source,
                    section.following(new ValueChip(editor, new GainValue(editor, ends))),
                    CardNodes.signButton(
                            "×",
                            "Remove the " + editor.cables().describe(ends),
                            () -> editor.cables().disconnect(ends))));
        }
    }

    /** Every output of the level, so that a patch can be cabled without a pointer. */
    private List<MenuItem> sources(PortRef input) {
        List<MenuItem> modules = new ArrayList<>();
        Map<String, String> titles = Titles.of(editor.shown(), editor.catalog());
        editor.cards().forEach((source, card) -> {
            ModuleSpec spec = card.spec();
            if (spec != null && !spec.outputs().isEmpty()) {
                modules.add(ContextMenus.submenu(
                        titles.getOrDefault(source, card.title()),
                        spec.outputs().stream()
                                .map(output -> Controls.menuItem(
                                        output.name(),
                                        () -> connect(new CableEnds(new PortRef(source, output.name()), input))))
                                .toList()));
            }
        });
        return modules;
    }

    private void connect(CableEnds ends) {
        editor.cables().connect(ends);
        editor.select(Selection.ofModule(id));
    }

    private List<Input> inputs() {
        return editor.spec(id).map(ModuleSpec::inputs).orElse(List.of());
    }

    /** Inputs that the patch names and the module does not have. */
    private Set<String> unknownPorts() {
        Set<String> names = new TreeSet<>();
        editor.shown().module(id).ifPresent(module -> {
            names.addAll(module.inputs().keySet());
            names.addAll(module.midi().keySet());
        });
        editor.shown().cables().stream()
                .map(Cable::to)
                .filter(port -> port.module().equals(id))
                .forEach(port -> names.add(port.port()));
        inputs().forEach(input -> names.remove(input.name()));
        return names;
    }
}
