package isochron.flow;

import isochron.api.SettingException;
import isochron.api.Settings;
import isochron.api.TextLanguage;
import isochron.dynamics.language.EquationException;
import isochron.dynamics.language.EquationText;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The equation language, as the editor and the command line see it. */
final class EquationLanguage implements TextLanguage {
    private static final String SYNTAX = """
            Paste an equation as a paper, LaTeX, Mathematica, Python, MATLAB or XPPAUT has it.

            x' = v    dx/dt = v               a state and its rate of change
            x'' - mu(1 - x^2)x' + x = 0       any order; x' is the state x_dot
            next x = r*x*(1 - x)              a map; also x[n+1] = r x[n](1 - x[n])
            a = 0.2                           a knob; so is a letter without a value
            param a = 0.2 in 0..1  # help     a knob with a range and a tooltip
            let r = sqrt(x^2 + y^2)           a name for a formula or a constant
            f(u) = u - u^3                    a function
            start x = 1, y = 0    x(0) = 1    where it starts
            when v >= 30: v = c, u = u + d    an event
            angle theta                       the state wraps at 2 pi
            out cos(theta)                    what is heard; otherwise the first state

            + - * / ^   |x|   < <= > >= == !=   and or not   if(c, a, b)
            sin cos tan cot asin acos atan atan2 sinh cosh tanh sech exp log log10
            sqrt abs sign heav erf min max floor ceil round mod pow
            force (the input)   t   pi   e   noise   delay(x, tau) or x(t - tau)
            """;

    private final String initial;

    /** {@code initial} is the text of a module whose settings have none. */
    EquationLanguage(String initial) {
        this.initial = initial;
    }

    static EquationText read(String text) {
        try {
            return EquationText.read(text);
        } catch (EquationException e) {
            SettingException fault =
                    new SettingException(Equation.SYSTEM, e.line(), e.column(), e.problem() + ". " + e.hint());
            fault.initCause(e);
            throw fault;
        }
    }

    @Override
    public Interpretation interpret(String text) {
        EquationText read = read(text);
        return new Interpretation(
                read.plain(),
                read.remarks().stream()
                        .map(remark -> new Remark(remark.line(), remark.column(), remark.text()))
                        .toList());
    }

    @Override
    public List<Alternative> alternatives(String text) {
        return EquationText.alternatives(text).stream()
                .map(other -> new Alternative(other.label(), other.text()))
                .toList();
    }

    @Override
    public Proposal adopt(String text) {
        return new EquationProposals(read(text), Settings.NONE, Map.of()).completion();
    }

    @Override
    public Optional<Proposal> findSound(Settings settings, Map<String, Double> knobs) {
        String text = String.valueOf(settings.stored().getOrDefault(Equation.SYSTEM, initial));
        return new EquationProposals(read(text), settings, knobs).sound();
    }

    @Override
    public List<Span> highlight(String text) {
        return EquationColours.of(text);
    }

    @Override
    public String syntax() {
        return SYNTAX;
    }

    @Override
    public List<String> fileExtensions() {
        return List.of("ode", "tex");
    }
}
