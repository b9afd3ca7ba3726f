package isochron.app.cli;

import isochron.api.Input;
import isochron.api.ModuleSpec;
import isochron.api.Port;
import isochron.api.Setting;
import isochron.engine.catalog.Catalog;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;

/** A module type as {@code modules --json} gives it. Scripts rely on these names: add to them, but change none. */
final class ModuleJson {
    private ModuleJson() {}

    static Map<String, Object> of(Catalog.Entry entry) {
        ModuleSpec spec = entry.spec();
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("type", spec.type());
        json.put("name", spec.name());
        json.put("category", spec.category().label());
        json.put("summary", spec.summary());
        json.put("tags", spec.tags());
        if (!entry.origin().isBuiltIn()) {
            json.put("plugin", entry.origin().name());
            json.put("version", entry.origin().version());
        }
        json.put("inputs", spec.inputs().stream().map(ModuleJson::port).toList());
        json.put("outputs", spec.outputs().stream().map(ModuleJson::port).toList());
        json.put("settings", spec.settings().stream().map(ModuleJson::setting).toList());
        return json;
    }

    private static Map<String, Object> port(Port port) {
        Map<String, Object> json = named(port.name(), lowerCase(port.kind().name()), port.help());
        if (port instanceof Input input) {
            json.put("default", input.initial());
            putRange(json, input.min(), input.max());
            json.put("lowerLimit", input.lowerLimit());
            json.put("upperLimit", input.upperLimit());
            json.put("unit", input.unit());
            json.put("knob", input.hasKnob());
            json.put("taper", lowerCase(input.taper().name()));
        }
        return json;
    }

    private static Map<String, Object> setting(Setting<?> setting) {
        Map<String, Object> json =
                named(setting.name(), lowerCase(setting.getClass().getSimpleName()), setting.help());
        json.put("default", setting.initial());
        if (setting instanceof Setting.Choice choice) {
            json.put("options", choice.options());
        } else if (setting instanceof Setting.Count count) {
            putRange(json, count.min(), count.max());
        } else if (setting instanceof Setting.Decimal decimal) {
            putRange(json, decimal.min(), decimal.max());
        } else if (setting instanceof Setting.Points points) {
            putRange(json, points.min(), points.max());
            json.put(
                    "options",
                    points.presets().stream().map(Setting.Preset::name).toList());
        }
        return json;
    }

    private static Map<String, Object> named(String name, String kind, String help) {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("name", name);
        json.put("kind", kind);
        json.put("help", help);
        return json;
    }

    private static void putRange(Map<String, Object> json, Number min, Number max) {
        json.put("min", min);
        json.put("max", max);
    }

    private static String lowerCase(String name) {
        return name.toLowerCase(Locale.ROOT);
    }
}
