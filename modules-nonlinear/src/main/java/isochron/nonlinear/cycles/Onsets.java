package isochron.nonlinear.cycles;

import isochron.flow.Flow;

/** Eguia's systems, each of which shows a way to turn on an oscillation. */
public final class Onsets {
    /** Also the source of the resonator. */
    public static final String SOURCE = "Manuel Eguia, Einschwingvorgänge, or How to Turn On an Oscillation (2024)";

    /** The saddle-node on a circle: the frequency rises from zero. */
    static final Flow ADLER = Flow.of("nonlinear.adler", "Adler", """
                    param mu = 1.5 in -3..3 # Drive. Between -1 and 1 the phase is stuck; just outside, it moves in jerks
                    theta' = mu + cos(theta) + force
                    angle theta
                    out cos(theta)
                    """)
            .describedAs("A phase that drags over one spot: a soft tone that narrows to a buzz of pulses, and stops,"
                    + " as mu falls to 1.")
            .citing(SOURCE + ", equation 3")
            .tagged("saddle-node", "phase", "pulse", "onset");

    /** The Hopf bifurcation: the amplitude rises from zero. */
    static final Flow HOPF = Flow.of("nonlinear.hopf", "Hopf", """
                    param gamma = 0.5 in -0.5..4 # Breath. The tone starts at 0, and grows as its root
                    param k = 1 in 0.125..2 # Stiffness. A softer spring gives a squarer wave
                    x' = v
                    v' = gamma*v - v^3 - k*x + force
                    start v = 1
                    out v
                    """)
            .describedAs("Rayleigh's reed: a sine that grows out of silence, and turns hollow as it is blown harder.")
            .citing(SOURCE + ", equation 6")
            .tagged("rayleigh", "reed", "flute", "blown", "onset");

    /** The same, with a spring that stiffens. */
    static final Flow HOPF_SELF_TUNED = Flow.of("nonlinear.hopf-self-tuned", "Self-tuned Hopf", """
                    param gamma = 0.5 in -0.5..4 # Breath. The tone starts at 0, and grows as its root
                    param k = 1 in 0.125..2 # Stiffness. A softer spring gives a squarer wave
                    x' = v
                    v' = gamma*v - v^3 - k*x*(1 + 0.16*sqrt(k)*x^2) + force
                    start v = 1
                    out v
                    """)
            .describedAs("A reed whose spring stiffens as it swings wider, so that it nearly holds its pitch even with"
                    + " tuning off.")
            .citing(SOURCE + ", equation 7")
            .tagged("rayleigh", "reed", "clarinet", "blown");

    /** Stick and slip. */
    static final Flow BOW = Flow.of("nonlinear.bow", "Bow", """
                    param gamma = 1 in 0..2 # The weight of the bow
                    param v0 = 0.5 in -2..2 # The speed of the bow. Near 0 the string only sticks
                    param epsilon = 0.05 in 0.01..0.1 # The slack in the grip. Less is sharper
                    param k = 1 in 0.125..2 # The stiffness of the string
                    let friction(u) = atan(u/epsilon)*exp(-2*abs(u))
                    x' = v
                    v' = -gamma*friction(v - v0) - k*x + force
                    start v = v0
                    out v
                    """)
            .describedAs("A mass that sticks to a moving bow and slips back: a rubbed, stringy tone.")
            .citing(SOURCE + ", equations 8 and 9")
            .tagged("friction", "stick-slip", "string", "violin");

    /** The saddle-node of cycles: the tone comes and goes at full size. The start lies outside the outer cycle. */
    static final Flow CYCLE_FOLD = Flow.of("nonlinear.cycle-fold", "Cycle fold", """
                    param gamma = 1 in 0.1..2 # Friction. More gives a squarer wave
                    param sigma = 0.2 in 0.05..0.5 # Above 0.225 the tone dies, and it then takes a reset or a kick
                    param k = 1 in 0.125..2 # Stiffness
                    x' = v
                    v' = -gamma*(v - v^3 + sigma*v^5) - k*x + force
                    start v = 1.1/sqrt(sigma)
                    out v
                    """)
            .describedAs("A tone and a silence side by side: it cuts off at full size, and stays off until it is"
                    + " kicked.")
            .citing(SOURCE + ", equation 10")
            .tagged("saddle-node", "hysteresis", "bistable", "square", "onset");

    /** The homoclinic bifurcation: the period grows without limit. The start lies inside the cycle. */
    static final Flow HOMOCLINIC = Flow.of("nonlinear.homoclinic", "Homoclinic", """
                    param mu = 0.17 in 0.01..0.3 # Toward 0.11 the cycle slows and dies. It restarts above 0.148
                    param delta = 0.5 in 0.5..1.5 # Negative damping, which widens the cycle toward the saddle
                    x' = v
                    v' = -delta*x*v + x^2 - x^3 - x^2*v - mu + force
                    start x = -sqrt(mu)
                    out v
                    """)
            .describedAs("A cycle that lingers at a saddle: a round tone that thins to a pulse, slows and falls"
                    + " silent.")
            .citing(SOURCE + ", equation 11")
            .tagged("saddle", "bistable", "pulse", "onset");

    private Onsets() {}
}
