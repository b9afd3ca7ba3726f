package isochron.app.editor.display;

import isochron.engine.catalog.Catalog;
import isochron.engine.patch.Patch;
import isochron.engine.patch.PatchModule;
import isochron.engine.patch.Subpatch;
import java.util.HashMap;
import java.util.Map;

/** What lists call the modules of a patch: their titles, numbered where two are alike. */
public final class Titles {
    private Titles() {}

    /** By path. A module in a subpatch stands after that one's title. */
    public static Map<String, String> of(Patch patch, Catalog catalog) {
        Map<String, String> titles = new HashMap<>();
        Map<String, Integer> counts = new HashMap<>();
        for (PatchModule module : patch.modules()) {
            Subpatch inside = module.subpatch();
            String name = module.title().isBlank()
                    ? catalog.find(module.type())
                            .map(entry -> entry.spec().name())
                            .orElse(inside == null ? module.type() : "Subpatch")
                    : module.title();
            int count = counts.merge(name, 1, Integer::sum);
            String title = count == 1 ? name : name + " (" + count + ")";
            titles.put(module.id(), title);
            if (inside != null) {
                of(inside.patch(), catalog)
                        .forEach((path, inner) ->
                                titles.put(module.id() + Subpatch.SEPARATOR + path, title + " › " + inner));
            }
        }
        return titles;
    }
}
