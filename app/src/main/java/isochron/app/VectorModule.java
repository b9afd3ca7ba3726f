package isochron.app;

/**
 * Loads {@code jdk.incubator.vector} into the running JVM.
 *
 * <p>{@code --add-modules} would do the same, but makes the JVM print a warning at every start that no flag turns off, and
 * refuse to start at all where the module is absent.
 */
final class VectorModule {
    private static final String NAME = "jdk.incubator.vector";

    private VectorModule() {}

    /** Says whether the module is there now. Without it, the integrators take their scalar path. */
    static boolean load() {
        if (ModuleLayer.boot().findModule(NAME).isPresent()) {
            return true;
        }
        try {
            Class.forName("jdk.internal.module.Modules")
                    .getMethod("loadModule", String.class)
                    .invoke(null, NAME);
            return true;
        } catch (ReflectiveOperationException | RuntimeException unavailable) {
            return false;
        }
    }
}
