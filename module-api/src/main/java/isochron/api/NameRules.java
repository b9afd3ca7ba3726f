package isochron.api;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** The rules for the names that go into patch files. */
final class NameRules {
    private static final Pattern PART = Pattern.compile("[\\p{L}_][\\p{L}\\p{N}_-]*");
    private static final Pattern TYPE = Pattern.compile("[a-z][a-z0-9-]*+(?:\\.[a-z0-9][a-z0-9-]*+)++");

    private NameRules() {}

    static String part(String name) {
        if (!PART.matcher(name).matches()) {
            throw new IllegalArgumentException(
                    "\"" + name + "\" is not a name: use a letter, then letters, digits, - or _");
        }
        return name.intern();
    }

    static String type(String type) {
        if (!TYPE.matcher(type).matches()) {
            throw new IllegalArgumentException("\"" + type + "\" is not a module type: use the form maker.module-name");
        }
        return type;
    }

    static List<String> plus(List<String> names, String name) {
        List<String> all = new ArrayList<>(names);
        all.add(part(name));
        return List.copyOf(all);
    }
}
