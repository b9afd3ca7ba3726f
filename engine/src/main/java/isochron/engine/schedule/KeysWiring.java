package isochron.engine.schedule;

import isochron.api.Input;
import isochron.api.Output;
import isochron.api.SignalKind;
import isochron.engine.circuit.Circuit;
import isochron.engine.circuit.Stage;
import isochron.engine.circuit.Unit;
import isochron.engine.circuit.Wire;
import isochron.engine.keys.KeysBlock;
import isochron.engine.midi.Midi;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Works out from a circuit what {@link KeysBlock} promises, and which modules the keys reset. */
final class KeysWiring {
    final boolean hasDrumKeys;

    /** The modules that take a gate, and all that feed them. */
    private final Set<Unit> sampled = new HashSet<>();

    /** The Keys modules, and all that their gates reach. */
    private final Set<Unit> struck = new HashSet<>();

    KeysWiring(Circuit circuit) {
        hasDrumKeys = circuit.units().stream().anyMatch(KeysWiring::isDrumKeys);
        for (Unit unit : circuit.units()) {
            if (isKeys(unit) || unit.incoming().stream().anyMatch(this::carriesStrikes)) {
                struck.add(unit);
            }
        }
        List<Stage> stages = circuit.stages();
        for (int i = stages.size() - 1; i >= 0; i--) {
            List<Unit> units = stages.get(i).units();
            if (units.stream().anyMatch(unit -> sampled.contains(unit) || takesGate(unit))) {
                sampled.addAll(units);
                units.forEach(unit -> unit.incoming().forEach(wire -> sampled.add(wire.from())));
            }
        }
    }

    /** The output whose signal a cable carries. */
    Output carriedBy(Wire wire) {
        boolean isVelocity = isKeys(wire.from()) && wire.output().name().equals("velocity");
        return isVelocity && !sampled.contains(wire.to()) ? KeysBlock.SMOOTH_VELOCITY : wire.output();
    }

    /** The input by which keys restart a module, if they do. A clock's or an oscillator's restarts are meant to be heard. */
    Optional<Input> resetOf(Unit unit) {
        return unit.incoming().stream()
                .filter(this::carriesStrikes)
                .map(Wire::input)
                .filter(input -> input.name().equals("reset") || input.name().equals("sync"))
                .findFirst();
    }

    private boolean carriesStrikes(Wire wire) {
        return wire.output().kind() == SignalKind.GATE && struck.contains(wire.from());
    }

    private static boolean takesGate(Unit unit) {
        return unit.incoming().stream().anyMatch(wire -> wire.input().kind() == SignalKind.GATE);
    }

    private static boolean isDrumKeys(Unit unit) {
        return isKeys(unit)
                && unit.spec().settings().stream()
                        .filter(setting -> setting.name().equals("channel"))
                        .anyMatch(setting -> String.valueOf(Midi.DRUM_CHANNEL)
                                .equals(unit.module().settings().get(setting)));
    }

    private static boolean isKeys(Unit unit) {
        return unit.spec().type().equals(KeysBlock.TYPE);
    }
}
