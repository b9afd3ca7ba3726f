package isochron.nonlinear.equation;

import isochron.api.Category;
import isochron.api.ModuleSpec;
import isochron.api.ModuleType;
import isochron.api.Setting.Preset;
import isochron.flow.Equation;
import java.util.List;

/** The Equation module. Each of its examples shows something that the language or the calibration can do. */
public final class Examples {
    private static final List<Preset<String>> MENU = List.of(
            new Preset<>("FitzHugh-Nagumo", """
                    # FitzHugh-Nagumo: a nerve cell that fires again and again
                    param i = 0.5 in 0.35..1.4   # The current into the cell
                    let cubic = v - v^3/3
                    v' = cubic - w + i + force
                    w' = 0.08*(v + 0.7 - 0.8*w)
                    start v = 0, w = 0
                    out v
                    """),
            new Preset<>("Lorenz", """
                    # Lorenz: convection. Chaos, with cycles near rho = 100 and 160
                    param rho = 28 in 20..180    # The heating
                    param sigma = 10 in 5..16    # The viscosity
                    x' = sigma*(y - x) + force
                    y' = x*(rho - z) - y
                    z' = x*y - 8/3*z
                    start x = 1, y = 1, z = 20
                    out z
                    """),
            new Preset<>("Rössler", """
                    # Rössler: the period doubles near c = 2.8 and 3.8, and chaos begins at 4.2
                    param c = 5.7 in 2..8        # How far the spiral grows before it folds
                    x' = -y - z + force
                    y' = x + 0.2*y
                    z' = 0.2 + z*(x - c)
                    start x = 1, y = 1, z = 0
                    out x
                    """),
            new Preset<>("Chua", """
                    # Chua's circuit: a cycle, then one scroll, then two
                    param alpha = 15.6 in 13..17 # The ratio of the capacitors
                    let diode = -5/7*x - 3/14*(abs(x + 1) - abs(x - 1))
                    x' = alpha*(y - x - diode) + force
                    y' = x - y + z
                    z' = -28*y
                    start x = 0.7, y = 0, z = 0
                    out y
                    """),
            new Preset<>("Adler with a function of one's own", """
                    # Adler: a phase that hurries and lingers. Any f will do that mu outweighs
                    param mu = 1.5 in 1.05..3    # The drive: the less, the sharper the wave
                    param bend = 0.4 in 0..1     # How much of the third harmonic is in f
                    let f(u) = (1 - bend)*cos(u) + bend*sin(3*u)
                    angle theta
                    theta' = mu + f(theta) + force
                    out cos(theta)
                    """),
            new Preset<>("Two stable cycles", """
                    # Stable circles of radius 1 and 2. Start at x = 2 to tune the outer one,
                    # or kick force to leap from one to the other
                    param interval = 1.5 in 1..2 # The outer cycle's frequency over the inner one's
                    let r = sqrt(x^2 + y^2)
                    let pull = (1 - r)*(1.5 - r)*(2 - r)
                    let rate = 1 + (interval - 1)*(r - 1)
                    x' = pull*x - rate*y + force
                    y' = pull*y + rate*x
                    start x = 1, y = 0
                    out x
                    """),
            new Preset<>("Logistic map", """
                    # An iterated map: 2, 4 and 8 steps to a period, chaos from 3.57, and 3 steps at 3.83
                    param r = 3.5 in 3.05..3.99  # The rate of growth
                    next x = r*x*(1 - x) + force
                    start x = 0.4
                    """));

    /** The module, which starts with the first example. */
    public static final ModuleType EQUATION = new Equation(
            ModuleSpec.named("nonlinear.equation", "Equation")
                    .in(Category.CYCLES)
                    .describedAs("Type a differential equation or a map, and play it in tune.")
                    .tagged("oscillator", "formula", "custom", "ode", "lorenz", "rossler", "chua", "fitzhugh"),
            MENU);

    private Examples() {}
}
