package isochron.dynamics.language;

import isochron.dynamics.language.Equations.Assignment;
import isochron.dynamics.language.Equations.Event;
import isochron.dynamics.language.Statement.Form;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Reads the events of a system. */
final class Events {
    private Events() {}

    /** Each {@link Form#WHEN} starts an event, and each {@link Form#ASSIGN} adds to the one before it. */
    static List<Event> of(List<Statement> statements, Scope scope, Terms terms) {
        List<Event> events = new ArrayList<>();
        for (Statement statement : statements) {
            Cursor body = statement.body();
            FormulaParser formulas = new FormulaParser(body, scope, terms, Map.of());
            Token target = statement.name();
            Event event;
            if (statement.form() == Form.WHEN) {
                if (events.size() == Equations.MAX_EVENTS) {
                    throw target.error(
                            "a system has at most " + Equations.MAX_EVENTS + " events",
                            "Join those that do the same with `or`.");
                }
                event = new Event(condition(body, formulas, terms), List.of());
                target = body.name(Form.WHEN.hint());
                body.expect("=", Form.WHEN.hint());
            } else {
                event = events.remove(events.size() - 1);
            }
            int state = scope.state(target);
            if (event.assignments().stream().anyMatch(other -> other.state() == state)) {
                throw target.error("this event sets " + target.shown() + " twice", "Remove one of the two.");
            }
            List<Assignment> assignments = new ArrayList<>(event.assignments());
            assignments.add(new Assignment(state, formulas.whole().expression()));
            events.add(new Event(event.condition(), assignments));
        }
        return events;
    }

    private static Expression condition(Cursor body, FormulaParser formulas, Terms terms) {
        Token first = body.peek();
        Term condition = formulas.formula();
        if (body.accept("=")) {
            condition = terms.apply(Operator.EQUAL, condition, formulas.sum());
        }
        if (!(terms.written(condition.expression()) instanceof Expression.Apply apply
                        && apply.operator().isCondition())
                || !condition.moving()) {
            throw first.error("an event needs a comparison of something that changes", Form.WHEN.hint());
        }
        body.expect(":", Form.WHEN.hint());
        return condition.expression();
    }
}
