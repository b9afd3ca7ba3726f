package isochron.app.editor.model;

import isochron.engine.patch.Patch;
import isochron.engine.patch.PortRef;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Turns knobs, by path. A turn comes on every frame of a drag, so it costs the same in a patch of any size. */
record KnobEdits(PatchState state) {
    /** Turns those whose modules are still there. */
    void turn(String step, @Nullable Object run, Map<PortRef, Double> values) {
        Patch turned = state.patch();
        for (Map.Entry<PortRef, Double> value : values.entrySet()) {
            PortRef knob = value.getKey();
            if (SubpatchLevels.module(turned, knob.module()).isPresent()) {
                turned = SubpatchLevels.updateModule(
                        turned, knob.module(), module -> module.withInput(knob.port(), value.getValue()));
            }
        }
        if (!turned.equals(state.patch())) {
            state.commitKnobs(step, run, turned, values.keySet());
        }
    }

    /** Takes the values to which controllers have turned knobs in the sound, as a step to undo if it has a name. */
    void followControllers(Map<PortRef, Double> moves, @Nullable String step) {
        Patch turned = state.patch();
        for (Map.Entry<PortRef, Double> move : moves.entrySet()) {
            turned = turned.withKnob(move.getKey(), move.getValue());
        }
        if (!turned.equals(state.patch())) {
            state.commitHeardKnobs(step, turned, moves.keySet());
        }
    }
}
