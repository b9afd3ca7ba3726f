package isochron.nonlinear;

import isochron.api.ModuleCollection;
import isochron.api.ModuleType;
import java.util.List;

/** The modules whose types start with {@code nonlinear.}. */
public final class NonlinearModules implements ModuleCollection {
    /** For {@link java.util.ServiceLoader}. */
    public NonlinearModules() {}

    @Override
    public List<ModuleType> types() {
        return List.of();
    }
}
