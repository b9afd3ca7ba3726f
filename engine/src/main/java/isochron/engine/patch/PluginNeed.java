package isochron.engine.patch;

import java.util.List;

/** A plugin that a patch was made with, and the module types that it took from it. */
public record PluginNeed(String name, String version, List<String> types, Extras extras) {
    public PluginNeed {
        types = List.copyOf(types);
    }

    public PluginNeed(String name, String version, List<String> types) {
        this(name, version, types, Extras.NONE);
    }
}
