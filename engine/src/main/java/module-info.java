import org.jspecify.annotations.NullMarked;

/** Patches, scheduling, plugins, MIDI, audio devices and rendering. */
@NullMarked
module isochron.engine {
    requires transitive isochron.api;
    requires transitive java.desktop;
    requires com.google.gson;
    requires jdk.management;
    requires jlayer;
    requires static com.sun.jna;
    requires static org.jspecify;

    exports isochron.engine.audio;
    exports isochron.engine.bridge to
            isochron.app;
    exports isochron.engine.catalog;
    exports isochron.engine.check;
    exports isochron.engine.circuit;
    exports isochron.engine.core;
    exports isochron.engine.file;
    exports isochron.engine.guard to
            isochron.app;
    exports isochron.engine.io;
    exports isochron.engine.midi;
    exports isochron.engine.patch;
    exports isochron.engine.plugin;
    exports isochron.engine.render;
    exports isochron.engine.schedule;
    exports isochron.engine.tuning;
    exports isochron.engine.wav;

    opens isochron.engine.jack to
            com.sun.jna;

    uses isochron.api.ModuleCollection;
    uses isochron.api.ModuleType;

    provides isochron.api.ModuleCollection with
            isochron.engine.core.CoreModules;
}
