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
            new Preset<>("Izhikevich neuron", """
                    # Izhikevich's neuron: a spike is an event. It bursts as c rises and d falls
                    param i = 10 in 5..30        # The current into the cell
                    param c = -65 in -70..-48    # The potential after a spike
                    param d = 2 in 1..8          # What each spike adds to the recovery
                    v' = 0.04*v^2 + 5*v + 140 - u + i + 10*force
                    u' = 0.02*(0.2*v - u)
                    when v >= 30: v = c, u = u + d
                    start v = -65, u = -13
                    out v
                    """),
            new Preset<>("Birdsong", """
                    # A songbird's syrinx, after Mindlin and others, and the echo in its trachea
                    param pressure = 0.15 in 0.05..0.4  # In the air sacs
                    param tension = 0.3 in 0.1..2       # Of the labia: the less, the rougher the voice
                    x' = y
                    y' = -pressure - tension*x + x^2 - x^3 - (x + x^2)*y + force + 0.0005*noise
                    p' = (y - 0.5*delay(p, 0.6) - p)/0.15
                    start x = -1
                    out p
                    """),
            new Preset<>("Clarinet", """
                    # A reed on a bore. The wave p goes down it, and comes back upside down
                    param breath = 0.75 in 0.6..0.95   # The pressure in the mouth
                    param loss = 0.02 in 0.008..0.1    # How much the bore dulls the wave
                    let back = -0.95*delay(p, 1)
                    let drop = back - breath + force + 0.0005*noise
                    let reed = min(1, 0.7 - 0.3*drop)
                    p' = (breath + reed*drop - p)/loss
                    out p + back
                    """),
            new Preset<>("Bouncing ball", """
                    # A ball on a vibrating table. The period doubles as it shakes harder
                    param shake = 1.3 in 1.1..1.6  # The table's greatest acceleration, in g
                    let table = shake*sin(t + 0.6)
                    let lift = shake*cos(t + 0.6)
                    x' = v
                    v' = -1 + force
                    when x <= table: v = lift - 0.5*(v - lift)
                    start x = shake*sin(0.6), v = pi
                    out x
                    """),
            new Preset<>("Mackey-Glass", """
                    # Mackey and Glass: blood cells, made after a delay. The period doubles near tau = 13.3, and chaos begins near 17
                    param tau = 12 in 6..30      # The delay
                    let then = delay(x, tau)
                    x' = 0.2*then/(1 + then^10) - 0.1*x + 0.1*force
                    start x = 1.2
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
                    .tagged(
                            "oscillator",
                            "formula",
                            "custom",
                            "ode",
                            "lorenz",
                            "rossler",
                            "chua",
                            "fitzhugh",
                            "izhikevich",
                            "neuron",
                            "mackey-glass"),
            MENU);

    private Examples() {}
}
