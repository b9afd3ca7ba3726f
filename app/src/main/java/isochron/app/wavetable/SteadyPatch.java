package isochron.app.wavetable;

import isochron.api.Category;
import isochron.api.Input;
import isochron.api.SignalKind;
import isochron.engine.circuit.Circuit;
import isochron.engine.circuit.Unit;
import isochron.engine.circuit.Wire;
import isochron.engine.patch.Cable;
import isochron.engine.patch.Patch;
import isochron.engine.patch.PatchModule;
import isochron.engine.patch.PortRef;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The part of a patch that makes the wave at one output: its module and all that feeds it, flattened, but without keys,
 * sequencers, envelopes and LFOs. Gates are held open.
 */
final class SteadyPatch {
    private static final String GATE = "gate";
    private static final Set<Category> PLAYERS = Set.of(Category.IO, Category.SEQUENCING);

    /** A slower oscillator, such as one that stands still to be driven by FM, does not set the pitch. */
    private static final double MIN_PITCH_HZ = 0.5;

    private final List<Unit> units = new ArrayList<>();
    private final Circuit source;
    private final Patch patch;

    SteadyPatch(Circuit source, Unit tapped) {
        this.source = source;
        units.add(tapped);
        List<PatchModule> modules = new ArrayList<>();
        List<Cable> cables = new ArrayList<>();
        for (int i = 0; i < units.size(); i++) {
            Unit unit = units.get(i);
            PatchModule module = unit.module().withId(id(unit)).withMidi(Map.of());
            modules.add(unit.spec().input(GATE).isPresent() ? module.withInput(GATE, 1) : module);
            for (Wire wire : unit.incoming()) {
                if (!changesOverTime(wire.from())) {
                    if (!units.contains(wire.from())) {
                        units.add(wire.from());
                    }
                    cables.add(Cable.of(
                            new PortRef(id(wire.from()), wire.output().name()),
                            new PortRef(id(unit), wire.input().name()),
                            wire.gain()));
                }
            }
        }
        patch = Patch.EMPTY.withModules(modules).withCables(cables);
    }

    /** The tapped module is the first. */
    List<Unit> units() {
        return units;
    }

    /** What one of the {@link #units} is called in {@link #with}'s circuit. */
    String id(Unit unit) {
        return "module" + units.indexOf(unit);
    }

    Circuit with(Unit unit, String input, double value) {
        return Circuit.of(patch.set(id(unit) + "." + input, value), source.catalog());
    }

    /** The lowest frequency that a circuit's oscillators are set to, or middle C. */
    static double pitchHz(Circuit circuit) {
        return circuit.units().stream()
                .mapToDouble(unit -> Math.abs(knob(unit, Input.FREQ)) * Math.pow(2, knob(unit, Input.PITCH)))
                .filter(hz -> hz >= MIN_PITCH_HZ)
                .min()
                .orElse(Input.FREQ.initial());
    }

    private static double knob(Unit unit, Input named) {
        return unit.spec()
                .input(named.name())
                .map(input -> unit.module().inputs().getOrDefault(input.name(), input.initial()))
                .orElse(0.0);
    }

    /** A modulator that nothing starts or resets, such as a macro, only passes values on. */
    private static boolean changesOverTime(Unit unit) {
        Category category = unit.spec().category();
        return PLAYERS.contains(category)
                || (category == Category.MODULATORS
                        && unit.spec().inputs().stream().anyMatch(input -> input.kind() == SignalKind.GATE));
    }
}
