package isochron.app.editor.model;

import isochron.api.Display;
import isochron.api.Input;
import isochron.app.editor.display.ModuleHandle;
import isochron.engine.circuit.Unit;
import isochron.engine.patch.PanelControl;
import isochron.engine.patch.Patch;
import isochron.engine.patch.PortRef;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * Edits of the panel: which knobs are on it, their names, order and travel, and its two states. The panel is the whole
 * patch's, whichever level is shown, so its knobs go by path.
 */
public final class PanelEdits {
    private final PatchState state;
    private final MidiLearn midi;

    /** The values of the state that is not heard. A knob that is missing has the same value in both. */
    private Map<PortRef, Double> otherState = Map.of();

    private boolean isOnB;

    /** The patch as it was opened, to whose values a control is reset. */
    private Patch opened = Patch.EMPTY;

    PanelEdits(PatchState state, MidiLearn midi) {
        this.state = state;
        this.midi = midi;
        state.addListener(change -> {
            if (change == Change.OPENED) {
                opened = state.patch();
                otherState = values();
                isOnB = false;
            }
        });
    }

    /** The controls whose knobs exist. That of a module which is not installed is kept, but cannot be turned. */
    public List<PanelKnob> knobs() {
        return state.patch().panel().stream()
                .flatMap(control ->
                        TurnedKnobs.inputAt(state.circuit(), control.input())
                                .map(input -> knob(control, input))
                                .stream())
                .toList();
    }

    /** The control of a knob of the level that is shown, if it has one. */
    public Optional<PanelControl> controlOf(PortRef knob) {
        return state.circuit().targetOf(state.path(knob)).flatMap(this::controlAt);
    }

    /** Puts a knob of the level that is shown at the end of the panel. */
    public void add(PortRef knob) {
        List<PanelControl> panel = new ArrayList<>(state.patch().panel());
        PortRef path = state.circuit().targetOf(state.path(knob)).orElse(null);
        if (panel.size() == Patch.MAX_PANEL_CONTROLS) {
            state.say("The panel is full: it takes " + Patch.MAX_PANEL_CONTROLS + " controls.");
        } else if (path != null && controlAt(path).isEmpty()) {
            String name = freeName(knob);
            panel.add(new PanelControl(name, path));
            commit("Add to panel", panel);
            state.say(name + " is on the panel, which shows when nothing is selected.");
        }
    }

    public void remove(PortRef path) {
        commit(
                "Remove from panel",
                state.patch().panel().stream()
                        .filter(control -> !control.input().equals(path))
                        .toList());
    }

    /** Names a control, or says why it cannot have that name. */
    public Optional<String> rename(PortRef path, String wanted) {
        String name = wanted.strip();
        if (name.isEmpty() || name.contains("=")) {
            return Optional.of("Type a name, without an equals sign.");
        } else if (state.patch()
                .control(name)
                .filter(other -> !other.input().equals(path))
                .isPresent()) {
            return Optional.of("Another control has that name.");
        }
        update("Rename control", path, control -> control.withName(name));
        return Optional.empty();
    }

    /** Moves a control so many places to the right, as far as there is room. */
    public void move(PortRef path, int places) {
        List<PanelControl> panel = new ArrayList<>(state.patch().panel());
        controlAt(path).ifPresent(control -> {
            int from = panel.indexOf(control);
            panel.remove(from);
            panel.add(Math.max(0, Math.min(panel.size(), from + places)), control);
            commit("Move control", panel);
        });
    }

    /** Sets the ends of a control's travel, or says why they do not fit. */
    public Optional<String> setTravel(PortRef path, double min, double max) {
        Input input = TurnedKnobs.inputAt(state.circuit(), path).orElse(null);
        if (input != null && !new PanelControl("", path).withTravel(min, max).fits(input)) {
            return Optional.of("The travel must rise, within " + Numbers.format(input.lowerLimit(), input.unit())
                    + " to " + Numbers.format(input.upperLimit(), input.unit()) + ".");
        }
        update("Set travel", path, control -> control.withTravel(min, max));
        return Optional.empty();
    }

    /** The oscillator that the panel shows: of those with a portrait, the one with the most controls. */
    public Optional<Unit> mainOscillator() {
        return state.circuit().units().stream()
                .filter(unit -> Drone.isSource(unit) && !unit.module().bypassed())
                .filter(unit -> unit.spec().displays().stream().anyMatch(Display.Portrait.class::isInstance))
                .max(Comparator.comparingLong(unit -> state.patch().panel().stream()
                        .filter(control -> control.input().module().equals(unit.path()))
                        .count()));
    }

    /** A module at any depth, for a display that turns its knobs. */
    public ModuleHandle handle(Unit unit) {
        return new EditedModule(state, unit.path(), unit.module());
    }

    /** Whether B is the state that is heard. Both states start as the patch was opened. */
    public boolean isOnB() {
        return isOnB;
    }

    /** Turns the controls to the other state, and keeps this one to come back to. */
    public void switchState() {
        Map<PortRef, Double> now = values();
        Map<PortRef, Double> turns = new HashMap<>(otherState);
        turns.keySet().retainAll(now.keySet());
        turns.entrySet().removeAll(now.entrySet());
        otherState = now;
        isOnB = !isOnB;
        new KnobEdits(state).turn(isOnB ? "Switch to B" : "Switch to A", null, turns);
        state.fire(Change.PENDING);
    }

    /** Makes the state that is not heard the same as the one that is. */
    public void copyState() {
        otherState = values();
    }

    private PanelKnob knob(PanelControl control, Input input) {
        double initial = opened.knob(control.input()).orElse(input.initial());
        return new PanelKnob(state, midi, control, input, initial);
    }

    private Map<PortRef, Double> values() {
        Map<PortRef, Double> values = new HashMap<>();
        knobs().forEach(knob -> values.put(knob.path(), knob.value()));
        return values;
    }

    private Optional<PanelControl> controlAt(PortRef path) {
        return state.patch().panel().stream()
                .filter(control -> control.input().equals(path))
                .findFirst();
    }

    /** The input's name; if that is taken, with its module's title; then with a number. */
    private String freeName(PortRef knob) {
        String words = knob.port().replace('-', ' ');
        String name = Character.toUpperCase(words.charAt(0)) + words.substring(1);
        String titled = state.title(knob.module()).replace("=", "") + " " + words;
        for (int count = 1; state.patch().control(name).isPresent(); count++) {
            name = (count == 1 ? titled : titled + " " + count).strip();
        }
        return name;
    }

    private void update(String stepName, PortRef path, UnaryOperator<PanelControl> change) {
        commit(
                stepName,
                state.patch().panel().stream()
                        .map(control -> control.input().equals(path) ? change.apply(control) : control)
                        .toList());
    }

    private void commit(String stepName, List<PanelControl> panel) {
        state.commit(stepName, null, state.patch().withPanel(panel), state.selection());
    }
}
