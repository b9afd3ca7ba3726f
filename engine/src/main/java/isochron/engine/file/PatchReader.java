package isochron.engine.file;

import static isochron.engine.io.SafeText.quoted;

import isochron.api.Settings;
import isochron.engine.circuit.Problem;
import isochron.engine.io.BadInputException;
import isochron.engine.io.Place;
import isochron.engine.io.SafeText;
import isochron.engine.midi.Midi;
import isochron.engine.patch.About;
import isochron.engine.patch.Cable;
import isochron.engine.patch.Extras;
import isochron.engine.patch.MidiBinding;
import isochron.engine.patch.Note;
import isochron.engine.patch.PanelControl;
import isochron.engine.patch.Patch;
import isochron.engine.patch.PatchModule;
import isochron.engine.patch.PluginNeed;
import isochron.engine.patch.PortRef;
import isochron.engine.patch.Position;
import isochron.engine.patch.Subpatch;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Makes a patch of a JSON tree. It checks the form only: which types and ports exist is for a catalog to say. */
final class PatchReader {
    /** The numbers after it are MIDI's channel mode messages. */
    private static final int LAST_CONTROLLER = Midi.ALL_SOUND_OFF - 1;

    /** Twenty for each of the most modules. Any more have their module's place, which spares the heap. */
    private static final int MAX_PLACED_NAMES = 100_000;

    private final Places places;
    private final WarningList warnings = new WarningList(List.of());
    private int moduleCount;
    private int cableCount;
    private int nameCount;

    private PatchReader(String source) {
        places = new Places(source);
    }

    static PatchDocument read(Json root) throws BadInputException {
        return new PatchReader(root.at().source()).document(root);
    }

    private PatchDocument document(Json root) throws BadInputException {
        Fields fields = new Fields(root, "a patch", warnings);
        Json format = fields.required("format");
        int version = format.asWholeNumber("\"format\"", 1, Integer.MAX_VALUE);
        if (version > PatchFile.FORMAT) {
            throw new BadInputException(
                    format.at(),
                    "the patch is in format " + version + ", and this Isochron reads format " + PatchFile.FORMAT
                            + ": open it with a newer Isochron");
        }
        Patch patch = patch(fields, "", 0);
        return new PatchDocument(patch, places, warnings.all());
    }

    /** @param prefix what makes a path of the ids in this patch */
    private Patch patch(Fields fields, String prefix, int depth) throws BadInputException {
        About about =
                new About(fields.text("name"), fields.text("author"), fields.text("description"), fields.texts("tags"));
        List<PatchModule> modules = new ArrayList<>();
        Map<String, Place> ids = new HashMap<>();
        for (Json item : fields.required("modules").asItems("\"modules\"")) {
            PatchModule module = module(item, prefix, depth);
            JsonTree.requireFirst(ids, module.id(), "the id " + quoted(module.id()), item.at());
            modules.add(module);
        }
        List<Cable> cables = new ArrayList<>();
        Map<List<PortRef>, Place> ends = new HashMap<>();
        for (Json item : fields.items("cables")) {
            Cable cable = cable(item, prefix);
            JsonTree.requireFirst(ends, List.of(cable.from(), cable.to()), "this cable", item.at());
            cables.add(cable);
        }
        List<Note> notes = new ArrayList<>();
        for (Json item : fields.items("notes")) {
            notes.add(note(new Fields(item, "a note", warnings)));
        }
        List<PluginNeed> plugins = new ArrayList<>();
        for (Json item : fields.items("plugins")) {
            plugins.add(plugin(new Fields(item, "a plugin", warnings)));
        }
        int oversample = oversample(fields.optional("oversample"));
        List<PanelControl> panel = panel(fields.items("panel"), prefix);
        return new Patch(about, modules, cables, notes, plugins, fields.rest(), oversample, panel);
    }

    private List<PanelControl> panel(List<Json> items, String prefix) throws BadInputException {
        List<PanelControl> panel = new ArrayList<>();
        Map<String, Place> names = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        for (Json item : items) {
            if (panel.size() == Patch.MAX_PANEL_CONTROLS) {
                throw new BadInputException(
                        item.at(), Limits.exceeded(Patch.MAX_PANEL_CONTROLS, "controls on a panel"));
            }
            PanelControl control = control(new Fields(item, "a control", warnings), prefix);
            JsonTree.requireFirst(names, control.name(), "the control " + quoted(control.name()), item.at());
            panel.add(control);
        }
        return panel;
    }

    private PanelControl control(Fields fields, String prefix) throws BadInputException {
        Json name = fields.required("name");
        String text = name.asText("\"name\"").strip();
        if (text.isEmpty()) {
            throw name.unfit("\"name\"", "a word or two");
        }
        Json input = fields.required("input");
        PortRef knob = port(input, "\"input\"");
        places.put(new Problem.AtInput(prefix + knob.module(), knob.port()), input.at());
        Json min = fields.optional("min");
        Json max = fields.optional("max");
        return new PanelControl(
                text,
                knob,
                min == null ? null : min.asNumber("\"min\""),
                max == null ? null : max.asNumber("\"max\""),
                fields.rest());
    }

    private static int oversample(@Nullable Json json) throws BadInputException {
        if (json == null) {
            return 1;
        }
        double factor = json.asNumber("\"oversample\"");
        if (factor != (int) factor || !Patch.OVERSAMPLES.contains((int) factor)) {
            throw new BadInputException(
                    json.at(), "\"oversample\" must be 1, 2, 4 or 8, not " + SafeText.number(factor));
        }
        return (int) factor;
    }

    private PatchModule module(Json json, String prefix, int depth) throws BadInputException {
        if (++moduleCount > Limits.MODULES) {
            throw new BadInputException(json.at(), Limits.exceeded(Limits.MODULES, "modules"));
        }
        Fields fields = new Fields(json, "a module", warnings);
        String id = id(fields.required("id"));
        String path = prefix + id;
        Json type = fields.required("type");
        places.put(new Problem.AtModule(path), type.at());

        Map<String, Object> settings = new TreeMap<>();
        for (Json.Member setting : fields.members("settings")) {
            placeName(new Problem.AtSetting(path, setting.name()), setting.at());
            settings.put(setting.name(), stored(setting.value()));
        }
        Map<String, Double> inputs = new TreeMap<>();
        for (Json.Member input : fields.members("inputs")) {
            placeName(new Problem.AtInput(path, input.name()), input.at());
            inputs.put(input.name(), input.value().asNumber("the input " + quoted(input.name())));
        }
        Map<String, MidiBinding> midi = new HashMap<>();
        for (Json.Member input : fields.members("midi")) {
            placeName(new Problem.AtInput(path, input.name()), input.at());
            midi.put(input.name(), binding(new Fields(input.value(), "a MIDI binding", warnings)));
        }
        Json bypassed = fields.optional("bypassed");
        Json subpatch = fields.optional("subpatch");
        return new PatchModule(
                id,
                type.asText("\"type\"").strip(),
                fields.text("title"),
                position(fields.optional("at")),
                Settings.of(settings),
                inputs,
                midi,
                bypassed != null && bypassed.asTruth("\"bypassed\""),
                subpatch == null ? null : subpatch(subpatch, path + Subpatch.SEPARATOR, depth + 1),
                fields.rest());
    }

    private void placeName(Problem.Place name, Place at) {
        if (++nameCount <= MAX_PLACED_NAMES) {
            places.put(name, at);
        }
    }

    private static String id(Json json) throws BadInputException {
        String id = json.asText("\"id\"").strip();
        if (id.isEmpty() || id.contains(Subpatch.SEPARATOR)) {
            throw json.unfit("\"id\"", "a name without " + Subpatch.SEPARATOR);
        } else if (id.length() > Limits.ID_LENGTH) {
            throw new BadInputException(json.at(), Limits.exceeded(Limits.ID_LENGTH, "characters in an id"));
        }
        return id;
    }

    private Subpatch subpatch(Json json, String prefix, int depth) throws BadInputException {
        if (depth > Limits.SUBPATCH_DEPTH) {
            throw new BadInputException(json.at(), Limits.exceeded(Limits.SUBPATCH_DEPTH, "nested subpatches"));
        }
        Fields fields = new Fields(json, "a subpatch", warnings);
        List<Subpatch.Exposed> inputs = new ArrayList<>();
        for (Json.Member input : shownPorts(fields, "inputs")) {
            inputs.addAll(innerInputs(input));
        }
        List<Subpatch.Exposed> outputs = new ArrayList<>();
        for (Json.Member output : shownPorts(fields, "outputs")) {
            outputs.add(new Subpatch.Exposed(output.name(), port(output.value(), quoted(output.name()))));
        }
        return new Subpatch(patch(fields, prefix, depth), inputs, outputs);
    }

    private static List<Json.Member> shownPorts(Fields fields, String side) throws BadInputException {
        List<Json.Member> ports = fields.members(side);
        if (ports.size() > Limits.SUBPATCH_PORTS) {
            throw new BadInputException(
                    ports.get(Limits.SUBPATCH_PORTS).at(),
                    Limits.exceeded(Limits.SUBPATCH_PORTS, "inputs or outputs on a subpatch"));
        }
        return ports;
    }

    /** Reads a port, or a list of ports and of objects that give a port a gain. */
    private List<Subpatch.Exposed> innerInputs(Json.Member input) throws BadInputException {
        String what = quoted(input.name());
        List<Json> targets = input.value() instanceof Json.Items list ? list.items() : List.of(input.value());
        if (targets.isEmpty() || targets.size() > Limits.SUBPATCH_PORTS) {
            throw input.value().unfit(what, "a port, or a list of 1 to " + Limits.SUBPATCH_PORTS + " ports");
        }
        List<Subpatch.Exposed> inner = new ArrayList<>();
        for (Json target : targets) {
            if (target instanceof Json.Members) {
                Fields fields = new Fields(target, "the input " + what, warnings);
                PortRef to = port(fields.required("to"), "\"to\"");
                inner.add(new Subpatch.Exposed(input.name(), to, fields.number("gain", 1)));
                if (!fields.rest().equals(Extras.NONE)) {
                    warnings.add(
                            target.at(),
                            "the input " + what + " has only \"to\" and \"gain\": other fields are not kept");
                }
            } else {
                inner.add(new Subpatch.Exposed(input.name(), port(target, what)));
            }
        }
        return inner;
    }

    private Cable cable(Json json, String prefix) throws BadInputException {
        if (++cableCount > Limits.CABLES) {
            throw new BadInputException(json.at(), Limits.exceeded(Limits.CABLES, "cables"));
        }
        Fields fields = new Fields(json, "a cable", warnings);
        Json from = fields.required("from");
        Json to = fields.required("to");
        Cable cable = new Cable(port(from, "\"from\""), port(to, "\"to\""), fields.number("gain", 1), fields.rest());
        places.put(new Problem.AtCable(prefix, cable, true), from.at());
        places.put(new Problem.AtCable(prefix, cable, false), to.at());
        return cable;
    }

    private static PortRef port(Json json, String what) throws BadInputException {
        try {
            return PortRef.parse(json.asText(what).strip());
        } catch (IllegalArgumentException notAPort) {
            throw json.unfit(what, "a module's id, a dot and a port, like \"osc.out\"");
        }
    }

    private Note note(Fields fields) throws BadInputException {
        Position at = position(fields.optional("at"));
        return new Note(
                fields.text("text"),
                at == null ? new Position(0, 0) : at,
                fields.number("width", Note.DEFAULT_WIDTH),
                fields.rest());
    }

    private PluginNeed plugin(Fields fields) throws BadInputException {
        return new PluginNeed(
                fields.required("name").asText("\"name\""),
                fields.text("version"),
                fields.texts("types"),
                fields.rest());
    }

    private MidiBinding binding(Fields fields) throws BadInputException {
        Json channel = fields.optional("channel");
        return new MidiBinding(
                fields.required("controller").asWholeNumber("\"controller\"", 0, LAST_CONTROLLER),
                channel == null ? MidiBinding.ANY_CHANNEL : channel.asWholeNumber("\"channel\"", 1, Midi.CHANNELS),
                fields.rest());
    }

    private static @Nullable Position position(@Nullable Json json) throws BadInputException {
        if (json == null) {
            return null;
        } else if (json instanceof Json.Items pair && pair.items().size() == 2) {
            return new Position(
                    pair.items().get(0).asNumber("x"), pair.items().get(1).asNumber("y"));
        }
        throw json.unfit("\"at\"", "a position [x, y]");
    }

    /** A setting's value in the form that {@link Settings} stores. */
    private static Object stored(Json json) throws BadInputException {
        if (json instanceof Json.Items list) {
            List<@Nullable Object> items = new ArrayList<>();
            for (Json item : list.items()) {
                items.add(item instanceof Json.Nothing ? null : stored(item));
            }
            return items;
        } else if (json instanceof Json.Members object) {
            Map<String, @Nullable Object> members = new LinkedHashMap<>();
            for (Json.Member member : object.members()) {
                members.put(member.name(), member.value() instanceof Json.Nothing ? null : stored(member.value()));
            }
            return members;
        } else if (json instanceof Json.Text text) {
            return text.value();
        }
        return json instanceof Json.Truth truth ? (Object) truth.value() : (Object) json.asNumber("a setting");
    }
}
