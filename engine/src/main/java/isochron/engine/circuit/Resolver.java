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
import isochron.engine.circuit.PortTable.End;
import isochron.engine.circuit.Problem.AtCable;
import isochron.engine.circuit.Problem.AtInput;
import isochron.engine.circuit.Problem.AtModule;
import isochron.engine.circuit.Problem.AtSetting;
import isochron.engine.circuit.Problem.Place;
import isochron.engine.circuit.Problem.Severity;
import isochron.engine.guard.ModuleGuard;
import isochron.engine.io.SafeText;
import isochron.engine.patch.Cable;
import isochron.engine.patch.PanelControl;
import isochron.engine.patch.Patch;
import isochron.engine.patch.PatchModule;
import isochron.engine.patch.PluginNeed;
import isochron.engine.patch.PortRef;
import isochron.engine.patch.Subpatch;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Walks a patch and its subpatches, looks every name up, and notes what is wrong. */
final class Resolver {
    /** Suggestions cost a pass over all names, so a patch with thousands of faults gets them for the first few. */
    private static final int SUGGESTIONS = 100;

    /** A generated patch can give one module half a million names that it does not have. The rest are only counted. */
    private static final int UNKNOWN_NAMES_LISTED = 8;

    /** As many as a file may have cables. Inputs that fan out within one another could otherwise make billions. */
    private static final int MAX_WIRES = 50_000;

    private static final String HAS_NO_KNOB = " feeds several inputs inside, and each has its own knob there.";

    final List<Unit> units = new ArrayList<>();
    final List<Wire> wires = new ArrayList<>();
    final Map<String, PortTable> portTables = new HashMap<>();
    final List<Problem> problems = new ArrayList<>();

    private record SpecKey(String type, Settings settings) {}

    private final Catalog catalog;
    private final int oversample;
    private final Map<String, PluginNeed> needsByType = new HashMap<>();
    private final Map<SpecKey, ModuleSpec> specs = new HashMap<>();
    private final Set<String> paths = new LinkedHashSet<>();

    Resolver(Patch patch, Catalog catalog) {
        this.catalog = catalog;
        oversample = patch.oversample();
        patch.plugins().forEach(need -> need.types().forEach(type -> needsByType.putIfAbsent(type, need)));
        resolve(patch, "", false);
        patch.panel().forEach(this::checkControl);
    }

    private void checkControl(PanelControl control) {
        PortRef knob = control.input();
        Place place = new AtInput(knob.module(), knob.port());
        String what = "the panel's control " + SafeText.quoted(control.name());
        PortTable portTable = portTables.get(knob.module());
        InputRoute route = portTable == null ? null : portTable.inputs().get(knob.port());
        End<Input> end = route == null ? null : route.first();
        if (!paths.contains(knob.module())) {
            error(place, what + " turns nothing: there is no such module." + suggestion(knob.module(), paths));
        } else if (portTable != null && end == null) {
            error(
                    place,
                    what + " turns nothing: "
                            + noSuchPort(
                                    portTable,
                                    "input",
                                    knob.port(),
                                    portTable.inputs().keySet()));
        } else if (route != null && route.fansOut()) {
            error(place, what + " turns nothing: " + knob.port() + HAS_NO_KNOB);
        } else if (end != null && !control.fits(end.port())) {
            warn(
                    place,
                    what + " has its knob's whole travel, since its min and max must rise, within "
                            + SafeText.number(end.port().lowerLimit()) + " to "
                            + SafeText.number(end.port().upperLimit()) + ".");
        }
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
            End<Output> from =
                    end(new AtCable(scope, cable, true), scope, cable.from(), ids, "output", PortTable::outputs);
            Place place = new AtCable(scope, cable, false);
            InputRoute to = end(place, scope, cable.to(), ids, "input", PortTable::inputs);
            if (checkGain(place, cable.gain()) && from != null && to != null) {
                connect(place, from, to, cable.gain());
            }
        }
    }

    private void connect(Place place, End<Output> from, InputRoute to, double cableGain) {
        if (to.fansOut() && wires.size() + to.size() > MAX_WIRES) {
            error(place, "it fans out, and takes the patch over the limit of 50,000 cables.");
            return;
        }
        to.forEach(cableGain, (end, gain) -> {
            if (checkGain(place, gain)) {
                wires.add(new Wire(from.unit(), from.port(), end.unit(), end.port(), gain));
            }
        });
    }

    private boolean checkGain(Place place, double gain) {
        boolean isValid = Math.abs(gain) <= Input.UNLIMITED;
        if (!isValid) {
            error(place, "the gain must be from -1000000 to 1000000.");
        }
        return isValid;
    }

    private void add(String path, PatchModule module) {
        paths.add(path);
        Subpatch inside = module.subpatch();
        PortTable portTable = inside != null ? subpatch(path, module, inside) : unit(path, module);
        if (portTable == null) {
            return;
        }
        portTables.put(path, portTable);
        List<String> unknown = new ArrayList<>();
        module.inputs().forEach((name, value) -> {
            InputRoute route = portTable.inputs().get(name);
            if (route == null) {
                unknown.add(name);
            } else {
                route.knob().ifPresent(end -> checkKnob(new AtInput(path, name), end.port(), value));
            }
        });
        module.midi().keySet().stream()
                .filter(name -> !portTable.inputs().containsKey(name))
                .forEach(unknown::add);
        for (String name : listed(unknown)) {
            error(
                    new AtInput(path, name),
                    noSuchPort(portTable, "input", name, portTable.inputs().keySet()));
        }
        countUnlisted(unknown, "inputs").ifPresent(more -> error(new AtModule(path), more));
    }

    private static List<String> listed(List<String> unknown) {
        return unknown.subList(0, Math.min(unknown.size(), UNKNOWN_NAMES_LISTED));
    }

    private static Optional<String> countUnlisted(List<String> unknown, String what) {
        return unknown.size() > UNKNOWN_NAMES_LISTED
                ? Optional.of("in all, " + unknown.size() + " of the " + what + " that it is given do not exist.")
                : Optional.empty();
    }

    private @Nullable PortTable unit(String path, PatchModule module) {
        Catalog.Entry entry = catalog.find(module.type()).orElse(null);
        if (entry == null) {
            error(new AtModule(path), missing(module.type()));
            return null;
        }
        ModuleSpec spec = ModuleGuard.<Optional<ModuleSpec>>call(
                        () -> Optional.of(spec(entry, module.settings())), failure -> {
                            if (failure instanceof SettingException e) {
                                error(new AtSetting(path, e.setting()), String.valueOf(e.getMessage()));
                            } else {
                                error(
                                        new AtModule(path),
                                        module.type() + " failed to describe itself: " + ModuleGuard.describe(failure));
                            }
                            return Optional.empty();
                        })
                .orElse(null);
        if (spec == null) {
            return null;
        }
        List<String> known = spec.settings().stream().map(Setting::name).toList();
        List<String> unknown = module.settings().stored().keySet().stream()
                .filter(name -> !known.contains(name))
                .toList();
        for (String name : listed(unknown)) {
            String hint = spec.input(name).isPresent() ? " It belongs under \"inputs\"." : suggestion(name, known);
            warn(new AtSetting(path, name), module.type() + " has no setting \"" + name + "\"." + hint);
        }
        countUnlisted(unknown, "settings").ifPresent(more -> warn(new AtModule(path), more));
        Unit unit = new Unit(path, module, entry, spec);
        units.add(unit);
        return new PortTable(spec, ends(unit, spec.inputs(), InputRoute::of), ends(unit, spec.outputs(), end -> end));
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
        return Optional.ofNullable(needsByType.get(type))
                .map(need -> "the type \"" + type + "\" needs the plugin "
                        + (need.name() + " " + need.version()).strip() + ", which is not installed.")
                .orElseGet(() -> "there is no module type \"" + type + "\"." + suggestion(type, catalog.types()));
    }

    private PortTable subpatch(String path, PatchModule module, Subpatch inside) {
        String scope = path + Subpatch.SEPARATOR;
        resolve(inside.patch(), scope, module.bypassed());
        if (inside.patch().oversample() > oversample) {
            warn(
                    new AtModule(path),
                    "a subpatch runs at the rate of the whole patch, so its \"oversample\" has no effect.");
        }
        Set<String> ids = new LinkedHashSet<>();
        inside.patch().modules().forEach(inner -> ids.add(inner.id()));
        String name = inside.patch().about().name();
        ModuleSpec spec = ModuleSpec.named(Subpatch.TYPE, name.isEmpty() ? "Subpatch" : name)
                .in(Category.UTILITIES)
                .describedAs(inside.patch().about().description());
        Map<String, InputRoute> inputs = new LinkedHashMap<>();
        Map<String, End<Output>> outputs = new LinkedHashMap<>();
        List<Port> ports = new ArrayList<>();
        try {
            routes(path, inside, ids).forEach((shown, route) -> show(route.shownAs(shown), route, inputs, ports));
            for (Subpatch.Exposed shown : inside.outputs()) {
                End<Output> end = end(new AtModule(path), scope, shown.inner(), ids, "output", PortTable::outputs);
                if (end != null) {
                    show(end.port().renamed(shown.name()), end, outputs, ports);
                }
            }
        } catch (IllegalArgumentException badName) {
            error(new AtModule(path), badName.getMessage() + ".");
        }
        passInward(path, module, inputs);
        return new PortTable(spec.with(ports), inputs, outputs);
    }

    /** Where each input of a subpatch leads, leaving out those that lead nowhere. */
    private Map<String, InputRoute> routes(String path, Subpatch inside, Set<String> ids) {
        Place place = new AtModule(path);
        Map<String, List<InputRoute.Branch>> branches = new LinkedHashMap<>();
        for (Subpatch.Exposed shown : inside.inputs()) {
            InputRoute inner = end(place, path + Subpatch.SEPARATOR, shown.inner(), ids, "input", PortTable::inputs);
            if (inner != null && checkGain(place, shown.gain())) {
                branches.computeIfAbsent(shown.name(), name -> new ArrayList<>())
                        .add(new InputRoute.Branch(inner, shown.gain()));
            }
        }
        Map<String, InputRoute> routes = new LinkedHashMap<>();
        branches.forEach((name, found) -> {
            InputRoute route = InputRoute.through(found, inside.fansOut(name));
            if (route.size() > MAX_WIRES) {
                error(place, name + " fans out over the limit of 50,000 cables.");
            } else {
                routes.put(name, route);
            }
        });
        return routes;
    }

    private static <E> void show(Port port, E behind, Map<String, E> ends, List<Port> ports) {
        if (ends.putIfAbsent(port.name(), behind) != null) {
            throw new IllegalArgumentException("the subpatch shows two ports as \"" + port.name() + "\"");
        }
        ports.add(port);
    }

    /** Gives the knobs and controllers that a subpatch has to the modules behind its inputs. */
    private void passInward(String path, PatchModule outer, Map<String, InputRoute> routes) {
        Map<String, End<Input>> inputs = new LinkedHashMap<>();
        routes.forEach((name, route) -> {
            if (!route.fansOut()) {
                inputs.put(name, route.first());
            } else if (outer.inputs().containsKey(name) || outer.midi().containsKey(name)) {
                error(new AtInput(path, name), name + " takes no value or controller: it" + HAS_NO_KNOB);
            }
        });
        inward(outer.inputs(), inputs, PatchModule::inputs)
                .forEach((unit, knobs) -> unit.override(unit.module().withInputs(knobs)));
        inward(outer.midi(), inputs, PatchModule::midi)
                .forEach((unit, bindings) -> unit.override(unit.module().withMidi(bindings)));
    }

    private static <V> Map<Unit, Map<String, V>> inward(
            Map<String, V> outer, Map<String, End<Input>> inputs, Function<PatchModule, Map<String, V>> own) {
        Map<Unit, Map<String, V>> changed = new HashMap<>();
        inputs.forEach((name, end) -> {
            V value = outer.get(name);
            if (value != null) {
                changed.computeIfAbsent(end.unit(), unit -> new TreeMap<>(own.apply(unit.module())))
                        .put(end.port().name(), value);
            }
        });
        return changed;
    }

    private <E> @Nullable E end(
            Place place,
            String scope,
            PortRef ref,
            Collection<String> ids,
            String direction,
            Function<PortTable, Map<String, E>> ports) {
        if (!ids.contains(ref.module())) {
            error(place, "there is no module \"" + ref.module() + "\"." + suggestion(ref.module(), ids));
            return null;
        }
        PortTable portTable = portTables.get(scope + ref.module());
        if (portTable == null) {
            return null; // The module has its own problem, and its cables wait for it.
        }
        E end = ports.apply(portTable).get(ref.port());
        if (end == null) {
            error(
                    place,
                    noSuchPort(
                            portTable,
                            direction,
                            ref.port(),
                            ports.apply(portTable).keySet()));
        }
        return end;
    }

    private void checkKnob(AtInput place, Input input, double value) {
        if (!Double.isFinite(value)) {
            error(place, place.input() + " must be a finite number.");
        } else if (value < input.lowerLimit() || value > input.upperLimit()) {
            warn(
                    place,
                    place.input() + " is " + SafeText.number(value) + ", outside its range "
                            + SafeText.number(input.lowerLimit()) + " to " + SafeText.number(input.upperLimit())
                            + ", and is held within it.");
        }
    }

    private String noSuchPort(PortTable portTable, String direction, String name, Collection<String> known) {
        boolean isSetting =
                portTable.spec().settings().stream().anyMatch(s -> s.name().equals(name));
        String hint = isSetting ? " It is a setting, and belongs under \"settings\"." : suggestion(name, known);
        return portTable.spec().type() + " has no " + direction + " \"" + name + "\"." + hint;
    }

    private String suggestion(String name, Collection<String> known) {
        return problems.size() < SUGGESTIONS ? Spelling.suggestion(name, known) : "";
    }

    private static <P extends Port, E> Map<String, E> ends(Unit unit, List<P> ports, Function<End<P>, E> wrap) {
        Map<String, E> ends = new LinkedHashMap<>();
        ports.forEach(port -> ends.put(port.name(), wrap.apply(new End<>(unit, port))));
        return ends;
    }

    private void error(Place place, String message) {
        problems.add(new Problem(Severity.ERROR, place, message));
    }

    private void warn(Place place, String message) {
        problems.add(new Problem(Severity.WARNING, place, message));
    }
}
