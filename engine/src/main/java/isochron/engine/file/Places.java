package isochron.engine.file;

import isochron.engine.io.Place;
import isochron.engine.patch.PortRef;
import java.util.HashMap;
import java.util.Map;

/**
 * Where the parts of a patch stood in its text. A module inside a subpatch goes by its path, {@code outer/inner}. For a
 * part that the text did not have, the answer is the place of what holds it.
 */
public final class Places {
    enum Part {
        MODULE,
        TYPE,
        INPUT,
        SETTING,
        CABLE_FROM,
        CABLE_TO
    }

    private record Key(Part part, String owner, String name) {}

    private final String source;
    private final Map<Key, Place> places = new HashMap<>();

    Places(String source) {
        this.source = source;
    }

    void put(Part part, String owner, String name, Place place) {
        places.putIfAbsent(new Key(part, owner, name), place);
    }

    /** The file as a whole. */
    public Place file() {
        return Place.of(source);
    }

    public Place module(String path) {
        return find(Part.MODULE, path, "", file());
    }

    public Place type(String path) {
        return find(Part.TYPE, path, "", file());
    }

    public Place input(String path, String name) {
        return find(Part.INPUT, path, name, module(path));
    }

    public Place setting(String path, String name) {
        return find(Part.SETTING, path, name, module(path));
    }

    /** The output that a cable starts at. */
    public Place cableFrom(PortRef from, PortRef to) {
        return find(Part.CABLE_FROM, from.toString(), to.toString(), file());
    }

    /** The input that a cable ends at. */
    public Place cableTo(PortRef from, PortRef to) {
        return find(Part.CABLE_TO, from.toString(), to.toString(), file());
    }

    private Place find(Part part, String owner, String name, Place otherwise) {
        return places.getOrDefault(new Key(part, owner, name), otherwise);
    }
}
