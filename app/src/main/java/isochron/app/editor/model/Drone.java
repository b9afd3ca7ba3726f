package isochron.app.editor.model;

import isochron.api.Category;
import isochron.api.Input;
import isochron.api.SignalKind;
import isochron.engine.circuit.Circuit;
import isochron.engine.circuit.Unit;
import isochron.engine.circuit.Wire;
import isochron.engine.core.CoreModules;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/**
 * An oscillator that takes its pitch from the keys and reaches the speakers with no envelope on the way, so that every voice
 * sounds whether or not a key is down. It is judged by the cables alone, whatever the knobs say.
 *
 * @param keys the module that gives it its pitch
 * @param wires those that leave the oscillator on such a way
 */
public record Drone(Unit oscillator, Unit keys, List<Wire> wires) {
    private static final Set<Category> SOURCES =
            EnumSet.of(Category.CYCLES, Category.CHAOS, Category.PHASES, Category.LOOPS, Category.OSCILLATORS);

    /** At any other input of an oscillator, an envelope may be what starts and ends its oscillation. */
    private static final Set<String> NEVER_SILENCING = Set.of("pitch", "freq", "ratio", "pm", "reset", "sync");

    public static boolean isSource(Unit unit) {
        return SOURCES.contains(unit.spec().category());
    }

    /** It takes time in proportion to the circuit. */
    static List<Drone> all(Circuit circuit) {
        Map<Unit, Unit> keysByUnit = new HashMap<>();
        Set<Unit> gated = new HashSet<>();
        Predicate<Wire> isEnvelope = wire -> wire.output().kind() == SignalKind.GATE
                || (wire.output().kind() == SignalKind.CONTROL && gated.contains(wire.from()));
        Deque<Unit> open = new ArrayDeque<>();
        for (Unit unit : circuit.units()) {
            String type = unit.spec().type();
            if (type.equals(CoreModules.MIDI_IN)) {
                keysByUnit.put(unit, unit);
            } else if (type.equals(CoreModules.OUTPUT) && !unit.module().bypassed()) {
                open.add(unit);
            }
            for (Wire wire : unit.incoming()) {
                Unit keys = keysByUnit.get(wire.from());
                if (keys != null && wire.output().kind() == SignalKind.PITCH) {
                    keysByUnit.putIfAbsent(unit, keys);
                }
                if (isEnvelope.test(wire)) {
                    gated.add(unit);
                }
            }
        }
        Set<Unit> seen = new HashSet<>(open);
        Map<Unit, List<Wire>> wiresBySource = new LinkedHashMap<>();
        for (Unit unit = open.poll(); unit != null; unit = open.poll()) {
            if (!unit.module().bypassed()
                    && unit.incoming().stream().anyMatch(wire -> isEnvelope.test(wire) && closes(wire.input()))) {
                continue;
            }
            for (Wire wire : unit.incoming()) {
                if (wire.input().kind() == SignalKind.AUDIO && isSource(wire.from())) {
                    wiresBySource
                            .computeIfAbsent(wire.from(), source -> new ArrayList<>())
                            .add(wire);
                } else if (wire.input().kind() == SignalKind.AUDIO && seen.add(wire.from())) {
                    open.add(wire.from());
                }
            }
        }
        List<Drone> drones = new ArrayList<>();
        wiresBySource.forEach((source, wires) -> {
            Unit keys = keysByUnit.get(source);
            boolean hasOwnEnvelope = source.incoming().stream()
                    .filter(wire -> !NEVER_SILENCING.contains(wire.input().name()))
                    .anyMatch(wire -> isEnvelope.test(wire) || gated.contains(wire.from()));
            if (keys != null && !hasOwnEnvelope && !source.module().bypassed()) {
                drones.add(new Drone(source, keys, wires));
            }
        });
        return drones;
    }

    /** What the user calls the oscillator. */
    public String title() {
        return oscillator.module().title().isBlank()
                ? oscillator.spec().name()
                : oscillator.module().title();
    }

    private static boolean closes(Input input) {
        return input.kind() == SignalKind.AUDIO || StartingKnobs.isGain(input);
    }
}
