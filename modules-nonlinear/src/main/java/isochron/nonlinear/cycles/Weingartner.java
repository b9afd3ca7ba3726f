package isochron.nonlinear.cycles;

import isochron.flow.Flow;

/** The three oscillators of the paper whose method of tuning Isochron follows. */
public final class Weingartner {
    static final String SOURCE = "Wolfram E. Weingartner, Stable Limit Cycles as Tunable Signal Sources";

    /** The van der Pol oscillator. */
    public static final Flow VAN_DER_POL = Flow.of("nonlinear.van-der-pol", "Van der Pol", """
                    param mu = 1 in 0..10   # Nonlinear damping: from a sine to nearly a square
                    x' = y
                    y' = mu*(1 - x^2)*y - x + force
                    start x = 2, y = 0
                    out x
                    """)
            .describedAs("A triode's oscillation: a sine that hardens into a hollow square as mu rises.")
            .citing(SOURCE + ", section 2.1.1")
            .tagged("oscillator", "relaxation", "square", "vdp");

    /** The paper's (8) subtracts the circular field and diverges. This adds one that turns as van der Pol's does. */
    public static final Flow VAN_DER_POL_CIRCLE = Flow.of("nonlinear.van-der-pol-circle", "Van der Pol Circle", """
                    param mu = 0 in 0..10   # From a pure sine to nearly a square
                    let tau = min(mu, 1)
                    let p = 2/sqrt(x^2 + y^2) - 1
                    x' = tau*y + (1 - tau)*(x*p + y)
                    y' = tau*(mu*(1 - x^2)*y - x) + (1 - tau)*(y*p - x) + force
                    start x = 2, y = 0
                    out x
                    """)
            .describedAs("A van der Pol that keeps its level as mu falls to 0, where it is a pure sine: made for FM.")
            .citing(SOURCE + ", section 2.2")
            .tagged("oscillator", "fm", "sine", "vdp");

    /** The Brusselator. */
    public static final Flow BRUSSELATOR = Flow.of("nonlinear.brusselator", "Brusselator", """
                    param a = 2.2 in 1..2.2   # The feed: less of it narrows the wave to a spike
                    param b = 8 in 6..8       # The drive: more of it steepens the edge
                    x' = a - (b + 1)*x + x^2*y + force
                    y' = x*(b - x*y)
                    start x = 2.49, y = 2
                    out x
                    """)
            .describedAs("A chemical clock whose wave runs from a rounded saw to a bright, narrow spike.")
            .citing(SOURCE + ", section 2.3.1")
            .tagged("oscillator", "saw", "chemical");

    private Weingartner() {}
}
