package isochron.engine.schedule;

import isochron.api.Input;
import isochron.engine.circuit.Unit;
import isochron.engine.patch.PatchModule;
import org.jspecify.annotations.Nullable;

/** A module's part in one plan: the control thread's record, from which the next plan takes what it can keep. */
final class PlannedModule {
    final Unit unit;
    final Node node;
    final KnobState[] knobs;
    final InputMixer[] mixers;

    /** For each output, whether a running module or a tap reads it. */
    final boolean[] used;

    @Nullable
    RestrikeFade restrikeFade;

    boolean runs;

    /** How many tasks must run before this module's, at the most. */
    int depth;

    PlannedModule(Unit unit, Node node) {
        this.unit = unit;
        this.node = node;
        knobs = new KnobState[unit.spec().inputs().size()];
        mixers = new InputMixer[knobs.length];
        used = new boolean[unit.spec().outputs().size()];
    }

    /** The module with its knobs where they are now. */
    PatchModule asTurned() {
        PatchModule module = unit.module();
        for (int i = 0; i < knobs.length; i++) {
            Input input = unit.spec().inputs().get(i);
            float value = knobs[i].value();
            module = value == UnitSetup.rawKnob(module, input) ? module : module.withInput(input.name(), value);
        }
        return module;
    }

    /** The number of an input, or -1. */
    int input(String name) {
        return unit.spec().input(name).map(unit.spec().inputs()::indexOf).orElse(-1);
    }

    /** The number of an output, or -1. */
    int output(String name) {
        return unit.spec().output(name).map(unit.spec().outputs()::indexOf).orElse(-1);
    }
}
