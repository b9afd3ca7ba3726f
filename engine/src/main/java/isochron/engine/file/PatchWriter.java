package isochron.engine.file;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import isochron.engine.patch.Cable;
import isochron.engine.patch.Extras;
import isochron.engine.patch.MidiBinding;
import isochron.engine.patch.Note;
import isochron.engine.patch.PanelControl;
import isochron.engine.patch.Patch;
import isochron.engine.patch.PatchModule;
import isochron.engine.patch.PluginNeed;
import isochron.engine.patch.Position;
import isochron.engine.patch.Subpatch;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Makes a JSON tree of a patch, in a fixed order and without the fields that say nothing. */
final class PatchWriter {
    private PatchWriter() {}

    static JsonObject write(Patch patch) {
        JsonObject json = new JsonObject();
        json.addProperty("format", PatchFile.FORMAT);
        addAbout(json, patch);
        return withContents(json, patch);
    }

    private static void addAbout(JsonObject json, Patch patch) {
        addText(json, "name", patch.about().name());
        addText(json, "author", patch.about().author());
        addText(json, "description", patch.about().description());
        addList(json, "tags", patch.about().tags(), JsonPrimitive::new);
        addList(json, "plugins", patch.plugins(), PatchWriter::plugin);
        if (patch.oversample() != 1) {
            json.addProperty("oversample", patch.oversample());
        }
    }

    private static JsonObject withContents(JsonObject json, Patch patch) {
        addList(json, "panel", patch.panel(), PatchWriter::control);
        json.add("modules", list(patch.modules(), PatchWriter::module));
        addList(json, "cables", patch.cables(), PatchWriter::cable);
        addList(json, "notes", patch.notes(), PatchWriter::note);
        return withExtras(json, patch.extras());
    }

    private static JsonObject module(PatchModule module) {
        JsonObject json = new JsonObject();
        json.addProperty("id", module.id());
        json.addProperty("type", module.type());
        addText(json, "title", module.title());
        if (module.at() != null) {
            json.add("at", position(module.at()));
        }
        if (module.bypassed()) {
            json.addProperty("bypassed", true);
        }
        addMap(json, "settings", module.settings().stored(), PatchWriter::stored);
        addMap(json, "inputs", module.inputs(), PatchWriter::number);
        addMap(json, "midi", module.midi(), PatchWriter::binding);
        if (module.subpatch() != null) {
            json.add("subpatch", subpatch(module.subpatch()));
        }
        return withExtras(json, module.extras());
    }

    private static JsonObject subpatch(Subpatch subpatch) {
        JsonObject json = new JsonObject();
        addAbout(json, subpatch.patch());
        addExposed(json, "inputs", subpatch.inputs());
        addExposed(json, "outputs", subpatch.outputs());
        return withContents(json, subpatch.patch());
    }

    private static JsonObject cable(Cable cable) {
        JsonObject json = new JsonObject();
        json.addProperty("from", cable.from().toString());
        json.addProperty("to", cable.to().toString());
        if (cable.gain() != 1) {
            json.add("gain", number(cable.gain()));
        }
        return withExtras(json, cable.extras());
    }

    private static JsonObject control(PanelControl control) {
        JsonObject json = new JsonObject();
        json.addProperty("name", control.name());
        json.addProperty("input", control.input().toString());
        if (control.min() != null) {
            json.add("min", number(control.min()));
        }
        if (control.max() != null) {
            json.add("max", number(control.max()));
        }
        return withExtras(json, control.extras());
    }

    private static JsonObject note(Note note) {
        JsonObject json = new JsonObject();
        json.add("at", position(note.at()));
        if (note.width() != Note.DEFAULT_WIDTH) {
            json.add("width", number(note.width()));
        }
        json.addProperty("text", note.text());
        return withExtras(json, note.extras());
    }

    private static JsonObject plugin(PluginNeed plugin) {
        JsonObject json = new JsonObject();
        json.addProperty("name", plugin.name());
        addText(json, "version", plugin.version());
        addList(json, "types", plugin.types(), JsonPrimitive::new);
        return withExtras(json, plugin.extras());
    }

    private static JsonObject binding(MidiBinding binding) {
        JsonObject json = new JsonObject();
        json.addProperty("controller", binding.controller());
        if (binding.channel() != MidiBinding.ANY_CHANNEL) {
            json.addProperty("channel", binding.channel());
        }
        return withExtras(json, binding.extras());
    }

    private static JsonElement position(Position at) {
        return list(List.of(at.x(), at.y()), PatchWriter::number);
    }

    private static JsonElement stored(@Nullable Object value) {
        if (value instanceof List<?> items) {
            return list(items, PatchWriter::stored);
        } else if (value instanceof Map<?, ?> members) {
            JsonObject json = new JsonObject();
            members.forEach((name, member) -> json.add(String.valueOf(name), stored(member)));
            return json;
        } else if (value instanceof Double number) {
            return number(number);
        } else if (value instanceof Boolean truth) {
            return new JsonPrimitive(truth);
        }
        return value == null ? JsonNull.INSTANCE : new JsonPrimitive(value.toString());
    }

    /** As a person would write it: 8 and 0.0005, where Java writes 8.0 and 5.0E-4. It reads back exactly. */
    private static JsonElement number(double value) {
        if (!Double.isFinite(value) || Double.compare(value, -0.0) == 0) {
            return new JsonPrimitive(value);
        }
        BigDecimal digits = BigDecimal.valueOf(value).stripTrailingZeros();
        return new JsonPrimitive(digits.scale() < 0 && Math.abs(value) < 1e15 ? digits.setScale(0) : digits);
    }

    private static void addExposed(JsonObject json, String name, List<Subpatch.Exposed> ports) {
        if (!ports.isEmpty()) {
            Map<String, JsonArray> byName = new LinkedHashMap<>();
            ports.forEach(port ->
                    byName.computeIfAbsent(port.name(), key -> new JsonArray()).add(inner(port)));
            JsonObject members = new JsonObject();
            byName.forEach((key, list) -> members.add(key, list.size() == 1 ? list.get(0) : list));
            json.add(name, members);
        }
    }

    private static JsonElement inner(Subpatch.Exposed port) {
        if (port.gain() == 1) {
            return new JsonPrimitive(port.inner().toString());
        }
        JsonObject json = new JsonObject();
        json.addProperty("to", port.inner().toString());
        json.add("gain", number(port.gain()));
        return json;
    }

    private static void addText(JsonObject json, String name, String text) {
        if (!text.isEmpty()) {
            json.addProperty(name, text);
        }
    }

    private static <T> void addList(JsonObject json, String name, List<T> items, Function<T, JsonElement> write) {
        if (!items.isEmpty()) {
            json.add(name, list(items, write));
        }
    }

    private static <T> void addMap(JsonObject json, String name, Map<String, T> map, Function<T, JsonElement> write) {
        if (!map.isEmpty()) {
            JsonObject members = new JsonObject();
            map.forEach((key, value) -> members.add(key, write.apply(value)));
            json.add(name, members);
        }
    }

    private static <T> JsonArray list(List<T> items, Function<T, JsonElement> write) {
        JsonArray json = new JsonArray(items.size());
        items.forEach(item -> json.add(write.apply(item)));
        return json;
    }

    private static JsonObject withExtras(JsonObject json, Extras extras) {
        extras.fields().forEach((name, value) -> json.asMap().putIfAbsent(name, JsonParser.parseString(value)));
        return json;
    }
}
