import org.jspecify.annotations.NullMarked;

/** Limit cycles, chaotic flows, coupled phases, loops and circle maps. */
@NullMarked
module isochron.nonlinear {
    requires isochron.api;
    requires isochron.flow;
    requires static org.jspecify;

    provides isochron.api.ModuleCollection with
            isochron.nonlinear.NonlinearModules;
}
