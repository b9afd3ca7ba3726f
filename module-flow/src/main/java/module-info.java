import org.jspecify.annotations.NullMarked;

/** Turns a system of equations into a tuned oscillator module. */
@NullMarked
module isochron.flow {
    requires transitive isochron.api;
    requires transitive isochron.dynamics;
    requires static org.jspecify;

    exports isochron.flow;
}
