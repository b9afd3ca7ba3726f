package isochron.engine.file;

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
}
