package isochron.engine.patch;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;

/**
 * Modules and the cables between them. It may name types and ports that are not installed: it is only data.
 *
 * @param plugins the plugins that the patch was made with
 * @param oversample the multiple of the sample rate at which every module runs; a subpatch's own has no effect
 * @param panel the knobs that a player sees, in order; a subpatch's own has no effect
 */
public record Patch(
        About about,
        List<PatchModule> modules,
        List<Cable> cables,
        List<Note> notes,
        List<PluginNeed> plugins,
        Extras extras,
        int oversample,
        List<PanelControl> panel) {
    public static final int MAX_PANEL_CONTROLS = 16;
    public static final int MAX_OVERSAMPLE = 8;

    /** The values that {@code oversample} may have. */
    public static final List<Integer> OVERSAMPLES = List.of(1, 2, 4, MAX_OVERSAMPLE);

    public static final Patch EMPTY = new Patch(About.NOTHING, List.of(), List.of(), List.of(), List.of(), Extras.NONE);

    public Patch {
        modules = ModuleList.of(modules);
        cables = List.copyOf(cables);
        notes = List.copyOf(notes);
        plugins = List.copyOf(plugins);
        panel = List.copyOf(panel);
        if (panel.size() > MAX_PANEL_CONTROLS) {
            throw new IllegalArgumentException(
                    "A panel has at most " + MAX_PANEL_CONTROLS + " controls, not " + panel.size());
        }
        if (!OVERSAMPLES.contains(oversample)) {
            throw new IllegalArgumentException("oversample must be 1, 2, 4 or 8, not " + oversample);
        }
    }

    /** A patch that is not oversampled and has no panel. */
    public Patch(
            About about,
            List<PatchModule> modules,
            List<Cable> cables,
            List<Note> notes,
            List<PluginNeed> plugins,
            Extras extras) {
        this(about, modules, cables, notes, plugins, extras, 1, List.of());
    }

    public Optional<PatchModule> module(String id) {
        int index = ModuleList.of(modules).indexOfId(id);
        return index < 0 ? Optional.empty() : Optional.of(modules.get(index));
    }

    /** The panel's control of a name, in any letter case. */
    public Optional<PanelControl> control(String name) {
        return panel.stream().filter(control -> control.isNamed(name)).findFirst();
    }

    /** Adds a module with everything at its initial value. */
    public Patch add(String id, String type) {
        return add(PatchModule.of(id, type));
    }

    public Patch add(PatchModule module) {
        if (module(module.id()).isPresent()) {
            throw new IllegalArgumentException("There is a module \"" + module.id() + "\" already");
        }
        List<PatchModule> all = new ArrayList<>(modules);
        all.add(module);
        return withModules(all);
    }

    /** Removes a module, its cables and its controls on the panel. */
    public Patch remove(String id) {
        return withModules(modules.stream().filter(m -> !m.id().equals(id)).toList())
                .withCables(cables.stream().filter(c -> !c.touches(id)).toList())
                .withPanel(panel.stream()
                        .filter(c -> !(c.input().module() + Subpatch.SEPARATOR).startsWith(id + Subpatch.SEPARATOR))
                        .toList());
    }

    /** Changes one module. A path such as {@code outer/inner} reaches into subpatches. */
    public Patch update(String path, UnaryOperator<PatchModule> change) {
        int separator = path.indexOf(Subpatch.SEPARATOR);
        String id = separator < 0 ? path : path.substring(0, separator);
        PatchModule old =
                module(id).orElseThrow(() -> new IllegalArgumentException("There is no module \"" + id + "\""));
        Subpatch inside = old.subpatch();
        PatchModule changed;
        if (separator < 0) {
            changed = change.apply(old);
        } else if (inside != null) {
            changed = old.withSubpatch(inside.withPatch(inside.patch().update(path.substring(separator + 1), change)));
        } else {
            throw new IllegalArgumentException("\"" + id + "\" is not a subpatch");
        }
        ModuleList all = ModuleList.of(modules);
        return withModules(all.with(all.indexOfId(id), changed));
    }

    /** Turns a knob, given as {@code module.input}. */
    public Patch set(String input, double value) {
        PortRef port = PortRef.parse(input);
        return update(port.module(), module -> module.withInput(port.port(), value));
    }

    /** The value that the patch gives a knob: its module's, unless a subpatch round that shows the knob and sets it. */
    public OptionalDouble knob(PortRef input) {
        return KnobPlace.all(this, input).stream()
                .flatMap(place -> place.value().stream())
                .mapToDouble(Double::doubleValue)
                .findFirst();
    }

    /** Sets a knob where nothing overrides it: on the outermost subpatch that shows it, or else on its module. */
    public Patch withKnob(PortRef input, double value) {
        PortRef place = KnobPlace.all(this, input).stream()
                .map(KnobPlace::port)
                .findFirst()
                .orElse(input);
        return update(place.module(), module -> module.withInput(place.port(), value));
    }

    /** Changes a setting, given as {@code module.setting}. */
    public Patch configure(String setting, Object value) {
        PortRef name = PortRef.parse(setting);
        return update(name.module(), module -> module.withSetting(name.port(), value));
    }

    public Patch connect(String from, String to) {
        return connect(from, to, 1);
    }

    public Patch connect(String from, String to, double gain) {
        return connect(Cable.of(PortRef.parse(from), PortRef.parse(to), gain));
    }

    /** Adds a cable, or replaces the one that joins the same two ports. */
    public Patch connect(Cable cable) {
        List<Cable> all = new ArrayList<>(cables);
        all.replaceAll(old -> old.hasEndsOf(cable) ? cable : old);
        if (!all.contains(cable)) {
            all.add(cable);
        }
        return withCables(all);
    }

    /** Removes the cable that joins the same two ports. */
    public Patch disconnect(Cable cable) {
        return withCables(cables.stream().filter(c -> !c.hasEndsOf(cable)).toList());
    }

    public Patch withAbout(About newAbout) {
        return new Patch(newAbout, modules, cables, notes, plugins, extras, oversample, panel);
    }

    public Patch withModules(List<PatchModule> newModules) {
        return new Patch(about, newModules, cables, notes, plugins, extras, oversample, panel);
    }

    public Patch withCables(List<Cable> newCables) {
        return new Patch(about, modules, newCables, notes, plugins, extras, oversample, panel);
    }

    public Patch withNotes(List<Note> newNotes) {
        return new Patch(about, modules, cables, newNotes, plugins, extras, oversample, panel);
    }

    public Patch withPlugins(List<PluginNeed> newPlugins) {
        return new Patch(about, modules, cables, notes, newPlugins, extras, oversample, panel);
    }

    public Patch withPanel(List<PanelControl> controls) {
        return new Patch(about, modules, cables, notes, plugins, extras, oversample, controls);
    }

    public Patch withOversample(int factor) {
        return new Patch(about, modules, cables, notes, plugins, extras, factor, panel);
    }
}
