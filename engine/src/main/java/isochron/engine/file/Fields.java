package isochron.engine.file;

import isochron.engine.io.BadInputException;
import isochron.engine.io.SafeText;
import isochron.engine.patch.Extras;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The fields of one object of the format. Names match in any letter case, and a null counts as left out. */
final class Fields {
    /** Among shorter names, any word is one letter from another. */
    private static final int SHORTEST_MISSPELT = 4;

    private final Json object;
    private final String what;
    private final WarningList warnings;
    private final List<Json.Member> unread;
    private final List<String> known = new ArrayList<>();

    /** @param what the object as a message calls it, such as "a module" */
    Fields(Json object, String what, WarningList warnings) throws BadInputException {
        this.warnings = warnings;
        this.object = object;
        this.what = what;
        this.unread = new ArrayList<>(object.asMembers(what));
    }

    @Nullable
    Json optional(String name) throws BadInputException {
        known.add(name);
        Json.Member found = null;
        for (var members = unread.iterator(); members.hasNext(); ) {
            Json.Member member = members.next();
            if (member.name().strip().equalsIgnoreCase(name)) {
                if (found != null) {
                    throw JsonTree.givenTwice(SafeText.quoted(name), found.at(), member.at());
                }
                found = member;
                members.remove();
            }
        }
        return found != null && hasValue(found) ? found.value() : null;
    }

    Json required(String name) throws BadInputException {
        Json value = optional(name);
        if (value == null) {
            throw new BadInputException(object.at(), what + " needs the field " + SafeText.quoted(name));
        }
        return value;
    }

    String text(String name) throws BadInputException {
        Json value = optional(name);
        return value == null ? "" : value.asText(SafeText.quoted(name));
    }

    List<String> texts(String name) throws BadInputException {
        List<String> texts = new ArrayList<>();
        for (Json item : items(name)) {
            texts.add(item.asText("each of the " + name));
        }
        return texts;
    }

    double number(String name, double otherwise) throws BadInputException {
        Json value = optional(name);
        return value == null ? otherwise : value.asNumber(SafeText.quoted(name));
    }

    List<Json> items(String name) throws BadInputException {
        Json value = optional(name);
        return value == null ? List.of() : value.asItems(SafeText.quoted(name));
    }

    List<Json.Member> members(String name) throws BadInputException {
        Json value = optional(name);
        List<Json.Member> members = value == null ? List.of() : value.asMembers(SafeText.quoted(name));
        return members.stream().filter(this::hasValue).toList();
    }

    /** The fields that nobody has asked for. One that looks like a slip of the pen gets a warning. */
    Extras rest() {
        Map<String, String> fields = new TreeMap<>();
        for (Json.Member member : unread) {
            for (String name : known) {
                if (isSlipFor(name, member.name())) {
                    warnings.add(
                            member.at(),
                            what + " has no field " + SafeText.quoted(member.name())
                                    + ", so it has no effect. Did you mean " + SafeText.quoted(name) + "?");
                }
            }
            fields.put(member.name(), member.value().compact());
        }
        return fields.isEmpty() ? Extras.NONE : new Extras(fields);
    }

    /** Many programs write a number that went wrong as null, so it is not passed over in silence. */
    private boolean hasValue(Json.Member member) {
        boolean isNull = member.value() instanceof Json.Nothing;
        if (isNull) {
            warnings.add(member.at(), SafeText.quoted(member.name()) + " is null, and is taken as left out");
        }
        return !isNull;
    }

    /** Whether a word has the letters of a name, in any order, but for one more or less. */
    private static boolean isSlipFor(String name, String word) {
        if (name.length() < SHORTEST_MISSPELT || Math.abs(word.length() - name.length()) > 1) {
            return false;
        }
        StringBuilder spare = new StringBuilder(word.toLowerCase(Locale.ROOT));
        int missing = 0;
        for (int i = 0; i < name.length(); i++) {
            int at = spare.indexOf(name.substring(i, i + 1));
            if (at < 0) {
                missing++;
            } else {
                spare.deleteCharAt(at);
            }
        }
        return missing + spare.length() <= 1;
    }
}
