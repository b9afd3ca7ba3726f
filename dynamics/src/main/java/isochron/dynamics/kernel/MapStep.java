package isochron.dynamics.kernel;

import isochron.dynamics.code.Autonomous;
import isochron.dynamics.code.Formulas;
import isochron.dynamics.code.Program;
import isochron.dynamics.code.Value;
import java.util.Collections;
import java.util.List;

/** One step of a map: it holds the state until its iteration or the sample ends, and in the first case iterates. */
final class MapStep extends StepWriter {
    private MapStep(Autonomous system, StateScales scales) {
        super(system, scales);
    }

    static Program write(Autonomous system, StateScales scales) {
        MapStep step = new MapStep(system, scales);
        step.write();
        return step.program;
    }

    private void write() {
        Value left = load(Slots.STEP_SIZE);
        Value available = remaining.times(load(Slots.SPAN));
        Value outlasts = available.below(left);
        Value length = outlasts.choose(remaining, left.over(load(Slots.SPAN)).atMost(remaining));
        program.store(Slots.STEP_SIZE, outlasts.choose(left.minus(available).atLeast(2 * SHORTEST), 1));
        Formulas here = at(state);
        List<Value> next = here.rules();
        for (int i = 0; i < state.size(); i++) {
            program.store(Slots.state(i), outlasts.choose(state.get(i), wrapped(i, next.get(i))));
        }
        countStep(length, isActive, size(each(i -> next.get(i).minus(state.get(i)))));
        Moments.add(program, Collections.nCopies(Moments.PLACES.size(), here.heard()), remaining, length, isActive);
    }
}
