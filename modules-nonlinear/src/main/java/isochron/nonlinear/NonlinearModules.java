package isochron.nonlinear;

import isochron.api.ModuleCollection;
import isochron.api.ModuleType;
import isochron.nonlinear.chaos.DrivenFlows;
import isochron.nonlinear.cycles.LimitCycles;
import isochron.nonlinear.equation.Examples;
import isochron.nonlinear.loops.CircleMap;
import isochron.nonlinear.loops.SplineLoop;
import isochron.nonlinear.orbit.Orbit;
import isochron.nonlinear.phases.CircleFm;
import isochron.nonlinear.phases.CoupledFm;
import isochron.nonlinear.phases.CrossFm;
import isochron.nonlinear.phases.FmRing;
import isochron.nonlinear.phases.Kuramoto;
import isochron.nonlinear.phases.QuasiPeriodic;
import isochron.nonlinear.supersaw.BrusselatorSuperSaw;
import java.util.ArrayList;
import java.util.List;

/** The modules whose types start with {@code nonlinear.}. */
public final class NonlinearModules implements ModuleCollection {
    /** For {@link java.util.ServiceLoader}. */
    public NonlinearModules() {}

    @Override
    public List<ModuleType> types() {
        List<ModuleType> types = new ArrayList<>(LimitCycles.ALL);
        types.addAll(List.of(Examples.EQUATION, new BrusselatorSuperSaw(), new Orbit()));

        types.addAll(DrivenFlows.ALL);
        types.addAll(List.of(
                new Kuramoto(),
                new CrossFm(),
                new CoupledFm(),
                new FmRing(),
                new CircleFm(),
                new QuasiPeriodic(),
                new SplineLoop(),
                new CircleMap()));
        return List.copyOf(types);
    }
}
