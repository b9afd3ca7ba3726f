package isochron.app.editor.model;

import isochron.api.Input;
import isochron.api.ModuleSpec;
import isochron.api.Setting;
import isochron.api.SettingException;
import isochron.engine.circuit.Circuit;
import isochron.engine.guard.ModuleGuard;
import isochron.engine.patch.Cable;
import isochron.engine.patch.MidiBinding;
import isochron.engine.patch.Patch;
import isochron.engine.patch.PatchModule;
import isochron.engine.patch.PortRef;
import isochron.engine.patch.Subpatch;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Edits of settings, which may add and take away ports. The cables and knob of a port that goes are remembered, and come
 * back with it: retyping a parameter's name, or counting a mixer down and up again, loses nothing.
 */
public final class SettingEdits {
    private record Changing(String path, String setting) {}

    private record RemovedPorts(List<Cable> cables, Map<String, Double> knobs, Map<String, MidiBinding> bindings) {}

    private final PatchState state;
    private final Map<String, RemovedPorts> removedPorts = new HashMap<>();

    SettingEdits(PatchState state) {
        this.state = state;
    }

    /**
     * Changes a setting, unless the module refuses the value. Changes of one setting are one step until {@link
     * PatchEditor#endGesture}.
     *
     * @return why the value was refused
     */
    public Optional<SettingException> set(String id, Setting<?> setting, Object value) {
        Optional<SettingException> fault = check(id, setting, value);
        if (fault.isEmpty() && !stored(id, setting).equals(value)) {
            Changing run = new Changing(state.path(id), setting.name());
            reshape("Change " + setting.name(), run, Set.of(id), module -> module.withSetting(setting.name(), value));
        }
        return fault;
    }

    /** As {@link #set}, as a step of its own, and tells the user if the value is refused. */
    public void choose(String id, Setting<?> setting, Object value) {
        state.endGesture();
        set(id, setting, value).ifPresent(fault -> state.say(state.title(id) + ": " + fault.getMessage()));
        state.endGesture();
    }

    /** A setting's value as the patch stores it, which may not be valid. */
    public Object stored(String id, Setting<?> setting) {
        return state.shown()
                .module(id)
                .map(module -> module.settings().stored().get(setting.name()))
                .orElse(setting.initial());
    }

    /** A setting's value, or its initial one while what is stored does not fit. */
    public <T> T valid(String id, Setting<T> setting) {
        try {
            return setting.read(stored(id, setting));
        } catch (SettingException unfit) {
            return setting.read(setting.initial());
        }
    }

    /** Why a module would refuse a value. A fault that another of its settings has already does not count. */
    public Optional<SettingException> check(String id, Setting<?> setting, Object value) {
        PatchModule module = state.shown().module(id).orElse(null);
        if (module == null) {
            return Optional.of(new SettingException(setting.name(), "the module has been removed"));
        }
        Throwable failure = ModuleGuard.run(() -> {
            setting.read(value);
            describe(module.withSetting(setting.name(), value));
        });
        if (failure instanceof SettingException fault) {
            boolean wasBroken = state.circuit().spec(state.path(id)).isEmpty();
            return wasBroken && !fault.setting().equals(setting.name()) ? Optional.empty() : Optional.of(fault);
        }
        return Optional.ofNullable(failure)
                .map(other -> new SettingException(
                        setting.name(), "the module failed on this value: " + ModuleGuard.describe(other)));
    }

    void forget() {
        removedPorts.clear();
    }

    /** The spec that a module would have, if it can have one. */
    Optional<ModuleSpec> specOf(PatchModule module) {
        return Circuit.of(Patch.EMPTY.add(module), state.catalog()).spec(module.id());
    }

    /** Makes a change to some modules that may alter their ports. */
    void reshape(String name, @Nullable Object run, Set<String> ids, UnaryOperator<PatchModule> change) {
        state.editLevel(name, run, state.selection(), before -> {
            Subpatch level = before;
            for (PatchModule module : before.patch().modules()) {
                if (ids.contains(module.id())) {
                    level = replace(level, change.apply(module));
                }
            }
            return level;
        });
    }

    private void describe(PatchModule module) {
        state.catalog().find(module.type()).ifPresent(entry -> entry.type().spec(module.settings()));
    }

    private Subpatch replace(Subpatch level, PatchModule changed) {
        String id = changed.id();
        ModuleSpec before = state.spec(id).orElse(null);
        ModuleSpec after = specOf(changed).orElse(null);
        if (before == null || after == null) {
            return level.withPatch(level.patch().update(id, old -> changed));
        }
        RemovedPorts removed = removedPorts.computeIfAbsent(
                state.path(id), path -> new RemovedPorts(new ArrayList<>(), new HashMap<>(), new HashMap<>()));
        PatchModule module = changed.withInputs(exchange(changed.inputs(), removed.knobs(), before, after))
                .withMidi(exchange(changed.midi(), removed.bindings(), before, after));
        Predicate<PortRef> lacksInput =
                port -> port.module().equals(id) && after.input(port.port()).isEmpty();
        Predicate<PortRef> lacksOutput =
                port -> port.module().equals(id) && after.output(port.port()).isEmpty();
        Predicate<Cable> isLoose = cable -> lacksInput.test(cable.to()) || lacksOutput.test(cable.from());

        Patch patch = level.patch().update(id, old -> module);
        for (Cable cable : List.copyOf(removed.cables())) {
            if (!isLoose.test(cable)) {
                removed.cables().remove(cable);
                boolean wasAway = (cable.to().module().equals(id)
                                && before.input(cable.to().port()).isEmpty())
                        || (cable.from().module().equals(id)
                                && before.output(cable.from().port()).isEmpty());
                if (wasAway && hasFarEnd(cable, id)) {
                    patch = patch.connect(cable);
                }
            }
        }
        patch.cables().stream().filter(isLoose).forEach(removed.cables()::add);
        return SubpatchLevels.without(level.withPatch(patch), lacksInput, lacksOutput);
    }

    private boolean hasFarEnd(Cable cable, String id) {
        return (cable.from().module().equals(id) || state.output(cable.from()).isPresent())
                && (cable.to().module().equals(id) || state.input(cable.to()).isPresent());
    }

    /** Remembers what belongs to inputs that have gone, and takes back what belongs to those that have come. */
    private static <V> Map<String, V> exchange(
            Map<String, V> own, Map<String, V> removed, ModuleSpec before, ModuleSpec after) {
        Map<String, V> kept = new HashMap<>();
        for (Input input : after.inputs()) {
            V returning = removed.remove(input.name());
            if (returning != null && before.input(input.name()).isEmpty()) {
                kept.put(input.name(), returning);
            }
        }
        own.forEach((name, value) -> (after.input(name).isPresent() ? kept : removed).put(name, value));
        return kept;
    }
}
