package isochron.nonlinear.cycles;

import isochron.flow.Flow;
import java.util.List;

/** All the limit cycles, and the two that belong to no group. */
public final class LimitCycles {
    /** The paper's (5) has the sign of the damping reversed, and as printed it decays to rest. */
    private static final Flow LIENARD = Flow.of("nonlinear.lienard", "Liénard", """
                    param mu = 1 in 0.1..5 # Nonlinear damping: from a round tone to a narrow pulse
                    x' = y
                    y' = mu*(1 + x - x^2)*y - (exp(x) - 1) + force
                    start x = 1
                    out x
                    """)
            .describedAs(
                    "A lopsided van der Pol, with even harmonics as well as odd: it opens like a horn as mu rises.")
            .citing(Weingartner.SOURCE + ", equation 5")
            .tagged("oscillator", "relaxation", "brass", "asymmetric");

    private static final Flow SELKOV = Flow.of("nonlinear.selkov", "Sel'kov", """
                    param a = 0.08 in 0.02..0.14 # The leak: less of it sharpens the spike, and near 0.125 the tone dies
                    param b = 0.6 in 0.3..0.9 # The supply. The tone lives in a band round 0.6
                    x' = -x + a*y + x^2*y + force
                    y' = b - a*y - x^2*y
                    start x = 1, y = 1
                    out x
                    """)
            .describedAs("The rhythm of glycolysis in yeast: a warm, rounded saw that fades to a sine at the edges of"
                    + " its range.")
            .citing("E. E. Sel'kov's model of glycolysis (1968), named in " + Weingartner.SOURCE + ", section 2.3")
            .tagged("oscillator", "selkov", "saw", "chemical");

    /** In the order of the browser. */
    public static final List<Flow> ALL = List.of(
            Weingartner.VAN_DER_POL,
            Weingartner.VAN_DER_POL_CIRCLE,
            LIENARD,
            Weingartner.BRUSSELATOR,
            SELKOV,
            Onsets.ADLER,
            Onsets.HOPF,
            Onsets.HOPF_SELF_TUNED,
            Onsets.BOW,
            Onsets.CYCLE_FOLD,
            Onsets.HOMOCLINIC);

    private LimitCycles() {}
}
