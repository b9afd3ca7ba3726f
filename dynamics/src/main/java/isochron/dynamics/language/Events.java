package isochron.dynamics.language;

import isochron.dynamics.language.Equations.Assignment;
import isochron.dynamics.language.Equations.Event;
import isochron.dynamics.language.Statement.Form;
import java.util.ArrayList;
import java.util.List;

/** Makes the events of a system. */
final class Events {
    private Events() {}

    /** Each {@link Form#WHEN} starts an event, and each {@link Form#ASSIGN} adds to the one before it. */
    static List<Event> of(List<Definition> definitions, Scope scope, Terms terms) {
        List<Event> events = new ArrayList<>();
        for (int i = 0; i < definitions.size(); ) {
            Definition when = definitions.get(i++);
            if (events.size() == Equations.MAX_EVENTS) {
                throw when.name()
                        .error(
                                "a system has at most " + Equations.MAX_EVENTS + " events",
                                "Join those that do the same with `or`.");
            }
            Expression condition = condition(when.formula(), scope, terms);
            List<Assignment> assignments = new ArrayList<>();
            for (; i < definitions.size() && definitions.get(i).form() == Form.ASSIGN; i++) {
                Token target = definitions.get(i).name();
                int state = scope.state(target);
                if (assignments.stream().anyMatch(other -> other.state() == state)) {
                    throw target.error("this event sets " + target.shown() + " twice", "Remove one of the two.");
                }
                assignments.add(new Assignment(
                        state, scope.term(definitions.get(i).formula()).expression()));
            }
            if (assignments.isEmpty()) {
                throw when.name().error("this event sets no state", Form.WHEN.hint());
            }
            events.add(new Event(condition, assignments));
        }
        return events;
    }

    private static Expression condition(Formula formula, Scope scope, Terms terms) {
        Term condition = scope.term(formula);
        if (!(terms.written(condition.expression()) instanceof Expression.Apply apply
                        && apply.operator().isCondition())
                || !condition.moving()) {
            throw formula.first().error("an event needs a comparison of something that changes", Form.WHEN.hint());
        }
        return condition.expression();
    }
}
