import org.jspecify.annotations.NullMarked;

/** The equation language, its compiled integrators, and calibration. */
@NullMarked
module isochron.dynamics {
    requires jdk.management;
    requires org.objectweb.asm;
    requires static org.jspecify;

    exports isochron.dynamics.calibration;
    exports isochron.dynamics.kernel;
    exports isochron.dynamics.language;
}
