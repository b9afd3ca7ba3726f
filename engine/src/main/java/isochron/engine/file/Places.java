package isochron.engine.file;

import isochron.engine.circuit.Problem;
import isochron.engine.io.Place;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Where the modules, inputs, settings and cable ends of a patch stood in its text.
 *
 * <p>Internal: not meant for new programs. It is public for Isochron's other packages, and keeps working.
 */
public final class Places {
    private final String source;
    private final Map<Problem.Place, Place> places = new HashMap<>();
    private final @Nullable Places earlier;

    Places(String source) {
        this(source, null);
    }

    private Places(String source, @Nullable Places earlier) {
        this.source = source;
        this.earlier = earlier;
    }

    void put(Problem.Place part, Place place) {
        if (earlier == null || earlier.own(part) == null) {
            places.putIfAbsent(part, place);
        }
    }

    /** The file as a whole. */
    public Place file() {
        return Place.of(source);
    }

    /** The place of a part or, if the text did not have it, of its module or the file. */
    public Place of(Problem.Place part) {
        Place own = own(part);
        return own != null ? own : Objects.requireNonNullElse(own(new Problem.AtModule(part.module())), file());
    }

    /** Places that start as these, and can be added to without changing them. */
    Places extended() {
        return new Places(source, this);
    }

    private @Nullable Place own(Problem.Place part) {
        Place place = places.get(part);
        return place != null || earlier == null ? place : earlier.own(part);
    }
}
