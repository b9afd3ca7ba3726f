package isochron.nonlinear;

import isochron.api.ModuleCollection;
import isochron.api.ModuleType;
import isochron.nonlinear.cycles.Weingartner;
import isochron.nonlinear.equation.Examples;
import isochron.nonlinear.loops.CircleMap;
import isochron.nonlinear.loops.SplineLoop;
import isochron.nonlinear.phases.CircleFm;
import isochron.nonlinear.phases.CoupledFm;
import isochron.nonlinear.phases.CrossFm;
import isochron.nonlinear.phases.FmRing;
import isochron.nonlinear.phases.Kuramoto;
import isochron.nonlinear.phases.QuasiPeriodic;
import java.util.List;

/** The modules whose types start with {@code nonlinear.}. */
public final class NonlinearModules implements ModuleCollection {
    /** For {@link java.util.ServiceLoader}. */
    public NonlinearModules() {}

    @Override
    public List<ModuleType> types() {
        return List.of(
                Weingartner.VAN_DER_POL,
                Weingartner.VAN_DER_POL_CIRCLE,
                Weingartner.BRUSSELATOR,
                Examples.EQUATION,
                new Kuramoto(),
                new CrossFm(),
                new CoupledFm(),
                new FmRing(),
                new CircleFm(),
                new QuasiPeriodic(),
                new SplineLoop(),
                new CircleMap());
    }
}
