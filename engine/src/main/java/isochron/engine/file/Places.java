package isochron.engine.file;

import isochron.engine.circuit.Problem;
import isochron.engine.io.Place;
import java.util.HashMap;
import java.util.Map;

/** Where the modules, inputs, settings and cable ends of a patch stood in its text. */
public final class Places {
    private final String source;
    private final Map<Problem.Place, Place> places = new HashMap<>();

    Places(String source) {
        this.source = source;
    }

    void put(Problem.Place part, Place place) {
        places.putIfAbsent(part, place);
    }

    /** The file as a whole. */
    public Place file() {
        return Place.of(source);
    }

    /** The place of a part or, if the text did not have it, of its module or the file. */
    public Place of(Problem.Place part) {
        Place own = places.get(part);
        return own != null ? own : places.getOrDefault(new Problem.AtModule(part.module()), file());
    }

    Places copy() {
        Places copy = new Places(source);
        copy.places.putAll(places);
        return copy;
    }
}
