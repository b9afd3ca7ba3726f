package isochron.engine.file;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import isochron.engine.io.SafeText;
import java.util.List;
import java.util.Map;

/** Lays JSON out with one module, cable or note to a line, so that one edit is one line of a diff. */
final class JsonLayout {
    private static final String INDENT = "  ";
    private static final List<String> LISTS_OF_LINES = List.of("plugins", "panel", "modules", "cables", "notes");

    private final StringBuilder text = new StringBuilder();

    private JsonLayout() {}

    static String of(JsonObject patch) {
        JsonLayout layout = new JsonLayout();
        layout.patch(patch, "\n");
        return layout.text.append('\n').toString();
    }

    /** @param margin a line break and the indentation of the line on which the patch opens */
    private void patch(JsonObject patch, String margin) {
        String inner = margin + INDENT;
        String separator = "{";
        for (Map.Entry<String, JsonElement> field : patch.entrySet()) {
            name(separator + inner, field.getKey());
            JsonElement value = field.getValue();
            if (LISTS_OF_LINES.contains(field.getKey())
                    && !value.getAsJsonArray().isEmpty()) {
                String itemSeparator = "[";
                for (JsonElement item : value.getAsJsonArray()) {
                    text.append(itemSeparator).append(inner).append(INDENT);
                    object(item.getAsJsonObject(), field.getKey().equals("modules"), inner + INDENT);
                    itemSeparator = ",";
                }
                text.append(inner).append(']');
            } else {
                inline(value);
            }
            separator = ",";
        }
        text.append(margin).append('}');
    }

    private void object(JsonObject object, boolean isModule, String margin) {
        text.append('{');
        String separator = "";
        for (Map.Entry<String, JsonElement> field : object.entrySet()) {
            name(separator, field.getKey());
            if (isModule && field.getKey().equals("subpatch")) {
                patch(field.getValue().getAsJsonObject(), margin);
            } else {
                inline(field.getValue());
            }
            separator = ", ";
        }
        text.append('}');
    }

    private void inline(JsonElement value) {
        if (value.isJsonObject()) {
            object(value.getAsJsonObject(), false, "");
        } else if (value.isJsonArray()) {
            text.append('[');
            String separator = "";
            for (JsonElement item : value.getAsJsonArray()) {
                text.append(separator);
                inline(item);
                separator = ", ";
            }
            text.append(']');
        } else {
            // The escapes of SafeText are JSON's, so the file means the same and is safe to print.
            text.append(SafeText.line(value.toString()));
        }
    }

    private void name(String separator, String name) {
        text.append(separator);
        inline(new JsonPrimitive(name));
        text.append(": ");
    }
}
