package isochron.dynamics.calibration;

/** How a flow is followed. */
enum Solver {
    /** {@link DormandPrince}: the fastest for most systems. */
    EXPLICIT(1e-6),
    /** The same, a hundred times as exact, also in variables that become tiny or that ride on a large offset. */
    PRECISE(1e-60),
    /** {@link Rosenbrock}: for stiff systems, and those that slide along a switch. */
    IMPLICIT(1e-10);

    /** How far below its peak a variable that keeps its sign, as a population does, is still followed to its own size. */
    final double depth;

    Solver(double depth) {
        this.depth = depth;
    }
}
