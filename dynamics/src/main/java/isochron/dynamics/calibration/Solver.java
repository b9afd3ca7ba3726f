package isochron.dynamics.calibration;

/** How a flow is followed. */
enum Solver {
    /** {@link DormandPrince}: the fastest for most systems. */
    EXPLICIT,
    /** The same, a hundred times as exact, also in variables that become tiny or that ride on a large offset. */
    PRECISE,
    /** {@link Rosenbrock}: for stiff systems, and those that slide along a switch. */
    IMPLICIT
}
