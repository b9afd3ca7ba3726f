package isochron.nonlinear.chaos;

import isochron.flow.Flow;
import isochron.nonlinear.cycles.Onsets;
import java.util.List;

/** The driven and chaotic flows. */
public final class DrivenFlows {
    private static final String HOLOPAINEN = "Risto Holopainen, notes on nonlinear oscillators (2020)";

    private static final Flow RESONATOR = Flow.of("nonlinear.resonator", "Resonator", """
                    param gamma = 0.01 in 0..4 # Damping. It rings for about 2/gamma turns
                    param k = 1 in 0.125..2 # Stiffness
                    x' = v
                    v' = -gamma*v - k*x + force
                    start v = sqrt(k)
                    out x
                    """)
            .driven()
            .describedAs("A damped spring: reset strikes it like a bar, and force makes it ring in sympathy.")
            .citing(Onsets.SOURCE + ", equation 5")
            .tagged("harmonic oscillator", "mode", "ping", "percussion");

    private static final Flow VAN_DER_POL_FORCED = Flow.of("nonlinear.van-der-pol-forced", "Forced van der Pol", """
                    param mu = 1.4 in 0..4 # Nonlinear damping
                    param a = 0.65 in 0..2 # The strength of the drive
                    param omega = 3 in 0.2..4 # The frequency of the drive. The oscillator's own is near 1
                    x' = -mu*z*x - y
                    y' = x + a*sin(omega*t) + force
                    z' = y^2 - 1 - z
                    start y = 1
                    out y
                    """)
            .driven()
            .describedAs("An oscillator at odds with its drive: it beats, locks, and between the two it roars.")
            .citing(HOLOPAINEN)
            .tagged("chaos", "driven", "quasi-periodic");

    private static final Flow DUFFING = Flow.of("nonlinear.duffing", "Duffing", """
                    param delta = 0.3 in 0.05..1 # Damping
                    param alpha = -1 in -2..2 # Linear stiffness. Below 0 there are two wells
                    param beta = 1 in 0.1..4 # Cubic stiffness
                    param drive = 0.5 in 0..2 # The strength of the drive
                    param omega = 1.2 in 0.2..3 # The frequency of the drive
                    x' = v
                    v' = -delta*v - alpha*x - beta*x^3 + drive*cos(omega*t) + force
                    start x = 1
                    out x
                    """)
            .driven()
            .describedAs("A driven spring with two wells, between which it jumps at whim: a rumble with a tone"
                    + " inside it.")
            .citing("Georg Duffing's driven oscillator (1918)")
            .tagged("chaos", "driven", "double well", "subharmonics");

    private static final Flow NOSE_HOOVER = Flow.of("nonlinear.nose-hoover", "Nosé-Hoover", """
                    param a = 1 in 0.5..1.5 # The temperature that the thermostat holds
                    param b = 2 in 1..4 # Sprott's exponent. More gives a tighter orbit
                    x' = y
                    y' = y*z - x + force
                    z' = a - abs(y)^b
                    start y = 0.1
                    out y
                    """)
            .conservative()
            .describedAs("A spring with a thermostat, which never settles: a hoarse, wandering howl.")
            .citing(HOLOPAINEN)
            .tagged("chaos", "conservative", "noise", "wind");

    private static final Flow TODA = Flow.of("nonlinear.toda", "Toda", """
                    param a = 0.25 in 0.1..1 # Damping. At 1 the oscillation ends
                    param b = 3 in 1..8 # With a at 0.25 the period doubles near 3.2, and chaos follows
                    x' = y
                    y' = b*z
                    z' = 1 - exp(x) - a*y - z + force
                    start x = 1
                    out z
                    """)
            .driven()
            .portrait("y", "z")
            .describedAs("A ball that bounces off an exponential wall: a brassy tone that gains the octave below, then"
                    + " the next, then chaos.")
            .citing(HOLOPAINEN)
            .tagged("chaos", "jerk", "period doubling", "subharmonics");

    private static final Flow TODA_FORCED = Flow.of("nonlinear.toda-forced", "Forced Toda", """
                    param d = 0.1 in 0.05..1 # Damping
                    param drive = 2 in 0..5 # The strength of the drive
                    param omega = 1 in 0.3..3 # The frequency of the drive
                    x' = v
                    v' = -d*v - exp(x) + 1 + drive*cos(omega*t) + force
                    out v
                    """)
            .driven()
            .describedAs("A ball bounced on a shaking floor: a ragged sawtooth that rattles as the drive rises.")
            .citing(HOLOPAINEN)
            .tagged("chaos", "driven", "rattle");

    /** In the order of the browser. */
    public static final List<Flow> ALL =
            List.of(RESONATOR, VAN_DER_POL_FORCED, DUFFING, NOSE_HOOVER, TODA, TODA_FORCED);

    private DrivenFlows() {}
}
