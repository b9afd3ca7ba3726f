package isochron.app.jvm;

import java.util.Optional;

/** Loads {@code jdk.incubator.vector} into the running JVM, and tells when the integrators have to do without it. */
public final class VectorSupport {
    private static final String MODULE = "jdk.incubator.vector";

    /** The integrators set this system property to the reason when they give up on a system's vector code. */
    private static final String FAILURE = "isochron.vectors.failure";

    /** The tier of the optimizing compiler, which alone turns the module's calls into instructions. */
    private static final int TOP_TIER = 4;

    /** Four floats: the narrowest vector that the integrators use. */
    private static final int MIN_VECTOR_BYTES = 16;

    private VectorSupport() {}

    /**
     * Says whether the module is there now. {@code --add-modules} would load it too, but makes the JVM print a warning at every
     * start that no flag turns off, and refuse to start at all where the module is absent.
     */
    public static boolean load() {
        if (ModuleLayer.boot().findModule(MODULE).isPresent()) {
            return true;
        }
        try {
            Class.forName("jdk.internal.module.Modules")
                    .getMethod("loadModule", String.class)
                    .invoke(null, MODULE);
            return true;
        } catch (ReflectiveOperationException | RuntimeException unavailable) {
            return false;
        }
    }

    /** A sentence for the user, if vector code cannot run on this JVM or has failed to come up. Cheap to ask again. */
    public static Optional<String> problem() {
        return ThisJvm.OBSTACLE
                .or(() -> Optional.ofNullable(System.getProperty(FAILURE)))
                .map(reason -> "Vector code is not in use, because " + reason
                        + ". Nonlinear oscillators sound the same, but a chord takes up to 8 times the CPU.");
    }

    /** Apart, so that a command that never asks does not wait for the management classes to load. */
    private static final class ThisJvm {
        static final Optional<String> OBSTACLE = obstacle();

        private static Optional<String> obstacle() {
            if (!load()) {
                return Optional.of("Java's module " + MODULE + " cannot be loaded");
            } else if (VmOptions.is("UseCompiler", false)
                    || VmOptions.number("TieredStopAtLevel", TOP_TIER) < TOP_TIER) {
                return Optional.of("Java's optimizing compiler is turned off");
            } else if (VmOptions.number("MaxVectorSize", MIN_VECTOR_BYTES) < MIN_VECTOR_BYTES) {
                return Optional.of("the processor or Java's options allow no vectors of 128 bits");
            }
            return Optional.empty();
        }
    }
}
