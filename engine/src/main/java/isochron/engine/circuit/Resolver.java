package isochron.engine.circuit;

import isochron.api.Category;
import isochron.api.Input;
import isochron.api.ModuleSpec;
import isochron.api.Output;
import isochron.api.Port;
import isochron.api.Setting;
import isochron.api.SettingException;
import isochron.api.Settings;
import isochron.engine.catalog.Catalog;
import isochron.engine.circuit.Face.End;
import isochron.engine.circuit.Problem.AtCable;
import isochron.engine.circuit.Problem.AtInput;
import isochron.engine.circuit.Problem.AtModule;
import isochron.engine.circuit.Problem.AtSetting;
import isochron.engine.circuit.Problem.Place;
import isochron.engine.circuit.Problem.Severity;
import isochron.engine.patch.Cable;
import isochron.engine.patch.MidiBinding;
import isochron.engine.patch.Patch;
import isochron.engine.patch.PatchModule;
import isochron.engine.patch.PluginNeed;
import isochron.engine.patch.PortRef;
import isochron.engine.patch.Subpatch;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Walks a patch and its subpatches, looks every name up, and notes what is wrong. */
final class Resolver {
    /** Suggestions cost a pass over all names, so a patch with thousands of faults gets them for the first few. */
    private static final int SUGGESTIONS = 100;

    final List<Unit> units = new ArrayList<>();
    final List<Wire> wires = new ArrayList<>();
    final Map<String, Face> faces = new HashMap<>();
    final List<Problem> problems = new ArrayList<>();

    private record SpecKey(String type, Settings settings) {}

    private final Catalog catalog;
    private final List<PluginNeed> needs;
    private final Map<SpecKey, ModuleSpec> specs = new HashMap<>();

    Resolver(Patch patch, Catalog catalog) {
        this.catalog = catalog;
        this.needs = patch.plugins();
        resolve(patch, "", false);
    }

    private void resolve(Patch patch, String scope, boolean bypassed) {
        Set<String> ids = new LinkedHashSet<>();
        for (PatchModule module : patch.modules()) {
            String path = scope + module.id();
            if (module.id().isEmpty() || module.id().contains(Subpatch.SEPARATOR)) {
                error(new AtModule(path), "an id must not be empty or have a \"/\" in it.");
            } else if (!ids.add(module.id())) {
                error(new AtModule(path), "another module has this id.");
            } else {
                add(path, bypassed ? module.withBypassed(true) : module);
            }
        }
        for (Cable cable : patch.cables()) {
            End<Output> from = end(new AtCable(scope, cable, true), scope, cable.from(), ids, "output", Face::outputs);
            End<Input> to = end(new AtCable(scope, cable, false), scope, cable.to(), ids, "input", Face::inputs);
            if (!(Math.abs(cable.gain()) <= Input.UNLIMITED)) {
                error(new AtCable(scope, cable, false), "the gain must be from -1000000 to 1000000.");
            } else if (from != null && to != null) {
                wires.add(new Wire(from.unit(), from.port(), to.unit(), to.port(), cable.gain()));
            }
        }
    }

    private void add(String path, PatchModule module) {
        Subpatch inside = module.subpatch();
        Face face = inside != null ? subpatch(path, module, inside) : unit(path, module);
        if (face == null) {
            return;
        }
        faces.put(path, face);
        module.inputs().forEach((name, value) -> checkKnob(new AtInput(path, name), face, value));
        module.midi().keySet().forEach(name -> checkKnob(new AtInput(path, name), face, null));
    }

    private @Nullable Face unit(String path, PatchModule module) {
        Catalog.Entry entry = catalog.find(module.type()).orElse(null);
        if (entry == null) {
            error(new AtModule(path), missing(module.type()));
            return null;
        }
        ModuleSpec spec;
        try {
            spec = spec(entry, module.settings());
        } catch (SettingException e) {
            error(new AtSetting(path, e.setting()), String.valueOf(e.getMessage()));
            return null;
        } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError e) {
            error(new AtModule(path), module.type() + " failed to describe itself: " + e);
            return null;
        }
        for (String name : module.settings().stored().keySet()) {
            List<String> known = spec.settings().stream().map(Setting::name).toList();
            if (!known.contains(name)) {
                String hint = spec.input(name).isPresent() ? " It belongs under \"inputs\"." : suggestion(name, known);
                warn(new AtSetting(path, name), module.type() + " has no setting \"" + name + "\"." + hint);
            }
        }
        Unit unit = new Unit(path, module, entry, spec);
        units.add(unit);
        return new Face(spec, ends(unit, spec.inputs()), ends(unit, spec.outputs()));
    }

    private ModuleSpec spec(Catalog.Entry entry, Settings settings) {
        if (settings.stored().isEmpty()) {
            return entry.spec();
        }
        return specs.computeIfAbsent(new SpecKey(entry.spec().type(), settings), key -> {
            ModuleSpec spec = entry.type().spec(settings);
            spec.settings().forEach(settings::get);
            return spec;
        });
    }

    private String missing(String type) {
        return needs.stream()
                .filter(need -> need.types().contains(type))
                .findFirst()
                .map(need -> "the type \"" + type + "\" needs the plugin "
                        + (need.name() + " " + need.version()).strip() + ", which is not installed.")
                .orElseGet(() -> "there is no module type \"" + type + "\"." + suggestion(type, catalog.types()));
    }

    private Face subpatch(String path, PatchModule module, Subpatch inside) {
        String scope = path + Subpatch.SEPARATOR;
        resolve(inside.patch(), scope, module.bypassed());
        List<String> ids =
                inside.patch().modules().stream().map(PatchModule::id).toList();
        String name = inside.patch().about().name();
        ModuleSpec spec = ModuleSpec.named(Subpatch.TYPE, name.isEmpty() ? "Subpatch" : name)
                .in(Category.UTILITIES)
                .describedAs(inside.patch().about().description());
        Map<String, End<Input>> inputs = new LinkedHashMap<>();
        Map<String, End<Output>> outputs = new LinkedHashMap<>();
        try {
            for (Subpatch.Exposed shown : inside.inputs()) {
                End<Input> end = end(new AtModule(path), scope, shown.inner(), ids, "input", Face::inputs);
                if (end != null) {
                    double inner = withinLimits(end.unit().module().knob(end.port()), end.port());
                    spec = spec.with(end.port().renamed(shown.name()).startingAt(inner));
                    inputs.put(shown.name(), end);
                    passInward(module, shown.name(), end);
                }
            }
            for (Subpatch.Exposed shown : inside.outputs()) {
                End<Output> end = end(new AtModule(path), scope, shown.inner(), ids, "output", Face::outputs);
                if (end != null) {
                    spec = spec.with(end.port().renamed(shown.name()));
                    outputs.put(shown.name(), end);
                }
            }
        } catch (IllegalArgumentException badName) {
            error(new AtModule(path), badName.getMessage() + ".");
        }
        return new Face(spec, inputs, outputs);
    }

    private static void passInward(PatchModule outer, String name, End<Input> end) {
        PatchModule inner = end.unit().module();
        Double value = outer.inputs().get(name);
        if (value != null) {
            inner = inner.withInput(end.port().name(), value);
        }
        MidiBinding binding = outer.midi().get(name);
        if (binding != null) {
            Map<String, MidiBinding> bindings = new HashMap<>(inner.midi());
            bindings.put(end.port().name(), binding);
            inner = inner.withMidi(bindings);
        }
        end.unit().override(inner);
    }

    private <P> @Nullable End<P> end(
            Place place,
            String scope,
            PortRef ref,
            Collection<String> ids,
            String direction,
            Function<Face, Map<String, End<P>>> ports) {
        if (!ids.contains(ref.module())) {
            error(place, "there is no module \"" + ref.module() + "\"." + suggestion(ref.module(), ids));
            return null;
        }
        Face face = faces.get(scope + ref.module());
        if (face == null) {
            return null; // The module has its own problem, and its cables wait for it.
        }
        End<P> end = ports.apply(face).get(ref.port());
        if (end == null) {
            error(
                    place,
                    noSuchPort(face, direction, ref.port(), ports.apply(face).keySet()));
        }
        return end;
    }

    private void checkKnob(AtInput place, Face face, @Nullable Double value) {
        Optional<Input> found = face.spec().input(place.input());
        if (found.isEmpty()) {
            error(place, noSuchPort(face, "input", place.input(), face.inputs().keySet()));
            return;
        }
        Input input = found.get();
        if (value != null && !Double.isFinite(value)) {
            error(place, input + " must be a finite number.");
        } else if (value != null && (value < input.lowerLimit() || value > input.upperLimit())) {
            warn(
                    place,
                    input + " is " + plain(value) + ", outside its range " + plain(input.lowerLimit()) + " to "
                            + plain(input.upperLimit()) + ", and is held within it.");
        }
    }

    private String noSuchPort(Face face, String direction, String name, Collection<String> known) {
        boolean isSetting =
                face.spec().settings().stream().anyMatch(s -> s.name().equals(name));
        String hint = isSetting ? " It is a setting, and belongs under \"settings\"." : suggestion(name, known);
        return face.spec().type() + " has no " + direction + " \"" + name + "\"." + hint;
    }

    private String suggestion(String name, Collection<String> known) {
        return problems.size() < SUGGESTIONS ? Spelling.suggestion(name, known) : "";
    }

    private static <P extends Port> Map<String, End<P>> ends(Unit unit, List<P> ports) {
        Map<String, End<P>> ends = new LinkedHashMap<>();
        ports.forEach(port -> ends.put(port.name(), new End<>(unit, port)));
        return ends;
    }

    private static double withinLimits(double value, Input input) {
        return Double.isNaN(value)
                ? input.initial()
                : Math.max(input.lowerLimit(), Math.min(input.upperLimit(), value));
    }

    private static String plain(double value) {
        BigDecimal decimal = BigDecimal.valueOf(value).stripTrailingZeros();
        return Math.abs(decimal.scale()) < 10 ? decimal.toPlainString() : decimal.toString();
    }

    private void error(Place place, String message) {
        problems.add(new Problem(Severity.ERROR, place, message));
    }

    private void warn(Place place, String message) {
        problems.add(new Problem(Severity.WARNING, place, message));
    }
}
