import org.jspecify.annotations.NullMarked;

/** All that an Isochron plugin sees. Start at {@link isochron.api.ModuleType}. */
@NullMarked
module isochron.api {
    requires static org.jspecify;

    exports isochron.api;
    exports isochron.api.dsp;
}
