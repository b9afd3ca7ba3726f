package isochron.app.editor.model;

import isochron.api.Input;
import isochron.api.ModuleSpec;
import isochron.engine.core.CoreModules;
import isochron.engine.patch.Patch;
import isochron.engine.patch.PortRef;
import java.util.HashMap;
import java.util.Map;

/**
 * Where the editor puts the knobs of a module that is added or reset, if not at their initial values. Those are part of the
 * file format, and some of them are at full scale.
 */
final class StartingKnobs {
    /** Eight voices in phase, each at full scale, stay 2 dB below the limiter. */
    static final double OUTPUT_VOLUME = 0.1;

    private StartingKnobs() {}

    /** @param level the patch or subpatch in which the module has this id, or is to have it */
    static Map<String, Double> of(ModuleSpec spec, String id, Patch level) {
        Map<String, Double> knobs = new HashMap<>();
        for (Input input : spec.inputs()) {
            PortRef port = new PortRef(id, input.name());
            if (isGain(input) && input.initial() == 1 && input.min() == 0) {
                // A cable adds to its knob, so an envelope cannot close a level that is wide open.
                if (level.cables().stream().anyMatch(cable -> cable.to().equals(port))) {
                    knobs.put(input.name(), 0.0);
                } else if (spec.type().equals(CoreModules.OUTPUT)) {
                    knobs.put(input.name(), OUTPUT_VOLUME);
                }
            }
        }
        return knobs;
    }

    static boolean isGain(Input input) {
        return input.name().startsWith("level") || input.name().equals("volume");
    }
}
