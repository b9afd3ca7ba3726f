package isochron.app.editor.panel;

import isochron.api.Display;
import isochron.api.Input;
import isochron.app.editor.display.Displays;
import isochron.app.editor.display.ParameterMapView;
import isochron.app.editor.display.Probe;
import isochron.app.editor.display.SoundFeed;
import isochron.app.editor.model.PanelKnob;
import isochron.app.editor.model.PatchEditor;
import isochron.app.editor.theme.Theme;
import isochron.engine.circuit.Unit;
import isochron.engine.core.CoreModules;
import isochron.engine.patch.PortRef;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import javafx.scene.layout.Region;

/** Chooses the displays of a patch's panel. */
record PanelDisplays(PatchEditor editor, SoundFeed feed) {
    /** The main oscillator's portrait, or else the wave that reaches the speakers. */
    Optional<Region> live() {
        return editor.panel().mainOscillator().flatMap(this::portrait).or(this::scope);
    }

    /** The main oscillator's map, if two of its knobs are on the panel. Other knobs could take it out of tune or silence it. */
    Optional<Region> pad() {
        return editor.panel().mainOscillator().flatMap(unit -> {
            Map<Input, String> controls = new LinkedHashMap<>();
            for (PanelKnob knob : editor.panel().knobs()) {
                if (knob.path().module().equals(unit.path())) {
                    controls.put(knob.travel(), knob.name());
                }
            }
            return controls.size() < 2
                    ? Optional.empty()
                    : Optional.of(ParameterMapView.pad(feed, editor.panel().handle(unit), controls));
        });
    }

    /** What stands opposite a portrait where there is room: the pad, or else the wave. */
    Optional<Region> besidePortrait() {
        return editor.panel().mainOscillator().flatMap(unit -> pad().or(this::scope));
    }

    private Optional<Region> portrait(Unit unit) {
        for (Display display : unit.spec().displays()) {
            if (display instanceof Display.Portrait portrait) {
                Region view = Displays.portrait(portrait, unit.path(), feed);
                view.getStyleClass().add(Theme.styleClass(unit.spec().category()));
                return Optional.of(view);
            }
        }
        return Optional.empty();
    }

    private Optional<Region> scope() {
        return editor.circuit().units().stream()
                .filter(unit -> unit.spec().type().equals(CoreModules.OUTPUT))
                .findFirst()
                .map(unit -> Displays.scope(Probe.input(new PortRef(unit.path(), "left")), feed));
    }
}
