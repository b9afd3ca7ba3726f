package isochron.app.editor.model;

import isochron.engine.circuit.Circuit;
import isochron.engine.patch.PanelControl;
import isochron.engine.patch.Patch;
import isochron.engine.patch.PortRef;
import isochron.engine.patch.Subpatch;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * Keeps the panel's controls on their knobs through other edits. In the editor a control names its knob on the module that
 * has it, never on a subpatch's card, so showing, hiding and renaming ports do not concern it.
 */
final class PanelTracker {
    private record Removed(int index, PanelControl control) {}

    /** Controls whose modules have lost the input, as while a parameter's name is retyped. They come back with it. */
    private final List<Removed> removed = new ArrayList<>();

    /** The circuit of a patch that is opened, with each control on the module that has its knob. */
    Circuit opened(Circuit circuit) {
        removed.clear();
        return withPanel(
                circuit,
                circuit.patch().panel().stream()
                        .map(control -> circuit.targetOf(control.input())
                                .map(control::withInput)
                                .orElse(control))
                        .toList());
    }

    /** The circuit after an edit, without the controls whose knobs that edit took away. */
    Circuit edited(Circuit before, Circuit after) {
        List<PanelControl> panel = new ArrayList<>();
        Patch patch = after.patch();
        for (PanelControl control : patch.panel()) {
            String path = control.input().module();
            boolean isInputGone = after.spec(path).isPresent() && !hasKnob(after, control) && hasKnob(before, control);
            if (isInputGone) {
                removed.add(new Removed(panel.size(), control));
            } else if (hasModule(patch, path)) {
                panel.add(control);
            }
        }
        for (Removed away : List.copyOf(removed)) {
            PanelControl control = away.control();
            boolean isBack = hasKnob(after, control);
            if (isBack || !hasModule(patch, control.input().module())) {
                removed.remove(away);
            }
            if (isBack
                    && !hasKnob(before, control)
                    && panel.size() < Patch.MAX_PANEL_CONTROLS
                    && panel.stream().noneMatch(other -> other.isNamed(control.name()))) {
                panel.add(Math.min(away.index(), panel.size()), control);
            }
        }
        return withPanel(after, panel);
    }

    /** A patch whose controls follow modules from old paths to new ones, as do those on modules within them. */
    static Patch moved(Patch patch, Map<String, String> paths) {
        return patch.withPanel(patch.panel().stream()
                .map(control -> control.withInput(moved(control.input(), paths)))
                .toList());
    }

    private static PortRef moved(PortRef knob, Map<String, String> paths) {
        for (Map.Entry<String, String> move : paths.entrySet()) {
            if ((knob.module() + Subpatch.SEPARATOR).startsWith(move.getKey() + Subpatch.SEPARATOR)) {
                return new PortRef(
                        move.getValue() + knob.module().substring(move.getKey().length()), knob.port());
            }
        }
        return knob;
    }

    private static boolean hasKnob(Circuit circuit, PanelControl control) {
        return circuit.targetOf(control.input()).isPresent();
    }

    private static boolean hasModule(Patch patch, String path) {
        return SubpatchLevels.module(patch, path).isPresent();
    }

    private static Circuit withPanel(Circuit circuit, List<PanelControl> panel) {
        return panel.equals(circuit.patch().panel())
                ? circuit
                : Circuit.of(circuit.patch().withPanel(panel), circuit.catalog());
    }
}
