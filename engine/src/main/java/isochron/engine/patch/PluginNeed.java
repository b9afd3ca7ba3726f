package isochron.engine.patch;

import java.util.List;

/** A plugin that a patch was made with, and the module types that it took from it. */
public record PluginNeed(String name, String version, List<String> types) {
    public PluginNeed {
        types = List.copyOf(types);
    }
}
