package isochron.engine.file;

import isochron.engine.catalog.Catalog;
import isochron.engine.circuit.Problem;
import isochron.engine.io.BadInputException;
import isochron.engine.patch.Patch;
import java.util.List;

/**
 * A patch that was read from text.
 *
 * @param warnings what was odd about the text without making it unusable, each ready to be shown
 */
public record PatchDocument(Patch patch, Places places, List<String> warnings) {
    public PatchDocument {
        warnings = List.copyOf(warnings);
    }

    /**
     * The patch in the words of the installed modules: names in their own letter case, former port names replaced, and
     * settings migrated. What the catalog does not know stays as it is.
     *
     * @throws BadInputException if two names turn out to mean the same thing
     */
    public PatchDocument resolved(Catalog catalog) throws BadInputException {
        return CanonicalNames.of(this, catalog);
    }

    /** A problem of this patch with its file, line and column, ready to be shown. */
    public String describe(Problem problem) {
        return places.of(problem.place()).say(problem.toString());
    }
}
