package isochron.app.editor.model;

import isochron.engine.patch.Patch;
import isochron.engine.patch.PatchModule;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Makes names that are not taken yet. */
final class Ids {
    private static final int LONGEST = 40;

    private final Set<String> taken;

    Ids(Stream<String> taken) {
        this.taken = taken.collect(Collectors.toCollection(HashSet::new));
    }

    static Ids ofModules(Patch level) {
        return new Ids(level.modules().stream().map(PatchModule::id));
    }

    /** Any text as a name that a port or a module may have. */
    static String plain(String text) {
        String name = text.replaceAll("[^\\p{L}\\p{N}_]+", "-").replaceAll("^[\\p{N}-]+|-+$", "");
        if (name.isEmpty()) {
            return "part";
        }
        return name.substring(0, name.offsetByCodePoints(0, Math.min(LONGEST, name.codePointCount(0, name.length()))));
    }

    boolean isTaken(String name) {
        return taken.contains(name);
    }

    /** Takes the name itself if it is free, or else the same with the first free number. */
    String take(String wanted) {
        String name = wanted;
        String stem = plain(wanted).replaceFirst("\\d+$", "");
        for (int number = 2; !taken.add(name); number++) {
            name = stem + number;
        }
        return name;
    }

    /** Takes a port's own name, or the same after its module's title if that is taken. */
    String takeForPort(String port, String title) {
        return take(isTaken(plain(port)) ? plain(title.toLowerCase(Locale.ROOT) + "-" + port) : plain(port));
    }
}
