package isochron.engine.file;

import static isochron.engine.io.SafeText.quoted;

import isochron.api.ModuleSpec;
import isochron.api.Setting;
import isochron.api.Settings;
import isochron.engine.catalog.Catalog;
import isochron.engine.circuit.Problem;
import isochron.engine.guard.ModuleGuard;
import isochron.engine.io.BadInputException;
import isochron.engine.io.Place;
import isochron.engine.patch.Cable;
import isochron.engine.patch.Patch;
import isochron.engine.patch.PatchModule;
import isochron.engine.patch.PortRef;
import isochron.engine.patch.Subpatch;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Puts a patch into the words of the installed modules, once, so that nothing after it meets another spelling. */
final class CanonicalNames {
    private record Ports(Aliases inputs, Aliases outputs) {
        static final Ports UNKNOWN = new Ports(Aliases.NONE, Aliases.NONE);
    }

    private record Corrected(PatchModule module, Ports ports) {}

    /** The modules of one patch or subpatch, as its cables name them. */
    private record Scope(Aliases ids, Map<String, Ports> ports) {
        PortRef proper(PortRef port, Function<Ports, Aliases> direction) {
            String id = ids.proper(port.module());
            return new PortRef(
                    id, direction.apply(ports.getOrDefault(id, Ports.UNKNOWN)).proper(port.port()));
        }
    }

    private final Catalog catalog;
    private final Aliases types;
    private final Places places;
    private final WarningList warnings;
    private final Map<String, Ports> portsByPath = new HashMap<>();

    private CanonicalNames(PatchDocument document, Catalog catalog) {
        List<String> names = new ArrayList<>(catalog.types());
        names.add(Subpatch.TYPE);
        this.catalog = catalog;
        this.types = Aliases.of(names);
        this.places = document.places().extended();
        this.warnings = new WarningList(document.warnings());
    }

    static PatchDocument of(PatchDocument document, Catalog catalog) throws BadInputException {
        CanonicalNames canonical = new CanonicalNames(document, catalog);
        Subpatch whole = canonical.inside(new Subpatch(document.patch(), List.of(), List.of()), "");
        return new PatchDocument(canonical.withProperPanel(whole.patch()), canonical.places, canonical.warnings.all());
    }

    private Patch withProperPanel(Patch patch) {
        if (patch.panel().isEmpty()) {
            return patch;
        }
        Scope paths = new Scope(Aliases.of(portsByPath.keySet()), portsByPath);
        return patch.withPanel(patch.panel().stream()
                .map(control -> control.withInput(paths.proper(control.input(), Ports::inputs)))
                .toList());
    }

    private Subpatch inside(Subpatch subpatch, String prefix) throws BadInputException {
        Patch patch = subpatch.patch();
        List<PatchModule> modules = new ArrayList<>();
        Map<String, Ports> ports = new HashMap<>();
        for (PatchModule module : patch.modules()) {
            Corrected corrected = module(module.withType(types.proper(module.type())), prefix + module.id());
            modules.add(withProperInputs(corrected, prefix + module.id()));
            ports.put(module.id(), corrected.ports());
            portsByPath.put(prefix + module.id(), corrected.ports());
        }
        Scope scope = new Scope(Aliases.of(ports.keySet()), ports);
        return new Subpatch(
                patch.withModules(modules).withCables(cables(patch.cables(), scope, prefix)),
                exposed(subpatch.inputs(), scope, Ports::inputs),
                exposed(subpatch.outputs(), scope, Ports::outputs));
    }

    private Corrected module(PatchModule module, String path) throws BadInputException {
        Subpatch subpatch = module.subpatch();
        if (subpatch != null) {
            Ports shown = new Ports(names(subpatch.inputs()), names(subpatch.outputs()));
            return new Corrected(module.withSubpatch(inside(subpatch, path + Subpatch.SEPARATOR)), shown);
        }
        Catalog.Entry entry = catalog.find(module.type()).orElse(null);
        if (entry == null) {
            return new Corrected(module, Ports.UNKNOWN);
        }
        ModuleSpec spec = entry.spec();
        Settings settings = migrated(entry, proper(module.settings(), spec, path), path);
        if (!settings.stored().isEmpty()) {
            spec = specOrInitial(entry, settings);
            settings = proper(settings, spec, path);
        }
        Ports ports = new Ports(Aliases.ofPorts(spec.inputs()), Aliases.ofPorts(spec.outputs()));
        return new Corrected(module.withSettings(settings), ports);
    }

    private Settings migrated(Catalog.Entry entry, Settings stored, String path) {
        return ModuleGuard.call(() -> entry.type().migrate(stored), failure -> {
            warn(path, "its settings could not be brought up to date: " + ModuleGuard.describe(failure));
            return stored;
        });
    }

    private static ModuleSpec specOrInitial(Catalog.Entry entry, Settings settings) {
        return ModuleGuard.call(() -> entry.type().spec(settings), reportedByTheCircuit -> entry.spec());
    }

    private Settings proper(Settings settings, ModuleSpec spec, String path) throws BadInputException {
        Aliases names = Aliases.of(spec.settings().stream().map(Setting::name).toList());
        return names.areProper(settings.stored().keySet())
                ? settings
                : Settings.of(withProperKeys(settings.stored(), names, name -> new Problem.AtSetting(path, name)));
    }

    private PatchModule withProperInputs(Corrected corrected, String path) throws BadInputException {
        PatchModule module = corrected.module();
        Aliases inputs = corrected.ports().inputs();
        for (String field : module.extras().fields().keySet()) {
            if (inputs.knows(field)) {
                warn(path, quoted(field) + " has no effect here. It belongs under \"inputs\".");
            }
        }
        Function<String, Problem.Place> part = name -> new Problem.AtInput(path, name);
        return module.withInputs(withProperKeys(module.inputs(), inputs, part))
                .withMidi(withProperKeys(module.midi(), inputs, part));
    }

    private <V> Map<String, V> withProperKeys(
            Map<String, V> values, Aliases names, Function<String, Problem.Place> part) throws BadInputException {
        if (names.areProper(values.keySet())) {
            return values;
        }
        Map<String, V> result = new HashMap<>();
        Map<String, String> spellings = new HashMap<>();
        for (Map.Entry<String, V> entry : values.entrySet()) {
            String name = names.proper(entry.getKey());
            Place at = places.of(part.apply(entry.getKey()));
            String other = spellings.put(name, entry.getKey());
            if (other != null) {
                throw new BadInputException(
                        at, quoted(other) + " and " + quoted(entry.getKey()) + " are the same: keep one of them");
            }
            places.put(part.apply(name), at);
            result.put(name, entry.getValue());
        }
        return result;
    }

    private List<Cable> cables(List<Cable> cables, Scope scope, String prefix) throws BadInputException {
        List<Cable> result = new ArrayList<>();
        Map<List<PortRef>, Place> seen = new HashMap<>();
        for (Cable written : cables) {
            Cable cable = written.withEnds(
                    scope.proper(written.from(), Ports::outputs), scope.proper(written.to(), Ports::inputs));
            Place at = places.of(new Problem.AtCable(prefix, written, true));
            if (!cable.hasEndsOf(written)) {
                places.put(new Problem.AtCable(prefix, cable, true), at);
                places.put(
                        new Problem.AtCable(prefix, cable, false),
                        places.of(new Problem.AtCable(prefix, written, false)));
            }
            JsonTree.requireFirst(seen, List.of(cable.from(), cable.to()), "this cable", at);
            result.add(cable);
        }
        return result;
    }

    private static List<Subpatch.Exposed> exposed(
            List<Subpatch.Exposed> ports, Scope scope, Function<Ports, Aliases> direction) {
        return ports.stream()
                .map(port -> new Subpatch.Exposed(port.name(), scope.proper(port.inner(), direction), port.gain()))
                .toList();
    }

    private static Aliases names(List<Subpatch.Exposed> ports) {
        return Aliases.of(ports.stream().map(Subpatch.Exposed::name).distinct().toList());
    }

    private void warn(String path, String message) {
        warnings.add(places.of(new Problem.AtModule(path)), "module " + quoted(path) + ": " + message);
    }
}
