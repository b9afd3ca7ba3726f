import org.jspecify.annotations.NullMarked;

/** Patches, scheduling, plugins, MIDI, audio devices and rendering. */
@NullMarked
module isochron.engine {
    requires transitive isochron.api;
    requires transitive java.desktop;
    requires static org.jspecify;
    requires com.google.gson;

    exports isochron.engine.catalog;
    exports isochron.engine.patch;

    uses isochron.api.ModuleCollection;
    uses isochron.api.ModuleType;
}
