package isochron.flow;

import isochron.api.Settings;
import isochron.api.Status;
import isochron.api.TextLanguage;
import java.util.List;
import java.util.Map;

/** The equation language, as the editor and the command line see it. */
final class EquationLanguage implements TextLanguage {
    @Override
    public Interpretation interpret(String text) {
        Equation.parse(text);
        return new Interpretation(text, List.of());
    }

    @Override
    public Proposal adopt(String text) {
        Equation.parse(text);
        return new Proposal(Settings.NONE.with(Equation.SYSTEM, text), Map.of(), Status.NONE);
    }
}
