package isochron.engine.file;

import isochron.engine.io.Place;
import java.util.ArrayList;
import java.util.List;

/** The first warnings about a file. A generated one can earn the same warning a hundred thousand times. */
final class WarningList {
    private static final int MAX_WARNINGS = 50;

    private final List<String> lines;

    WarningList(List<String> earlier) {
        lines = new ArrayList<>(earlier);
    }

    void add(Place place, String message) {
        if (lines.size() < MAX_WARNINGS) {
            lines.add(place.say(message));
        }
    }

    List<String> all() {
        return lines;
    }
}
