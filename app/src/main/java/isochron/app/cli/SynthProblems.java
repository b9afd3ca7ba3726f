package isochron.app.cli;

import isochron.api.Status;
import isochron.engine.circuit.Unit;
import isochron.engine.io.SafeText;
import isochron.engine.schedule.Synth;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** What the cards of a playing patch would warn of, for a front end that has no cards. */
public final class SynthProblems {
    private SynthProblems() {}

    /** A sentence for each module that has failed, or cannot do what its knobs ask. */
    public static List<String> of(Synth synth) {
        Map<String, String> faults = synth.faults();
        List<String> problems = new ArrayList<>(faults.values());
        for (Unit unit : synth.circuit().units()) {
            Status status = synth.status(unit.path());
            if (status.isProblem() && !faults.containsKey(unit.path())) {
                problems.add("module " + SafeText.quoted(unit.path()) + ": " + status.text());
            }
        }
        return problems;
    }
}
