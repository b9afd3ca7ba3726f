package isochron.engine.circuit;

import isochron.api.SignalKind;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** Puts modules in dependency order and finds the feedback loops, by Kosaraju's two searches. */
final class Ordering {
    /**
     * A loop starts where sound enters it and ends where it is heard, so that the delay falls on the cable that a
     * musician would call the feedback. Ids break ties, so that the order in the file does not matter.
     */
    private static final Comparator<Unit> LOOP_START = Comparator.comparing((Unit unit) -> unit.incoming.stream()
                    .noneMatch(wire -> !wire.isInLoop() && wire.input().kind() == SignalKind.AUDIO))
            .thenComparing(unit -> unit.outgoing.stream().anyMatch(wire -> !wire.isInLoop()))
            .thenComparing(Unit.ORDER);

    private Ordering() {}

    static List<Stage> stages(List<Unit> units) {
        List<Unit> finished = new ArrayList<>();
        Set<Unit> seen = new HashSet<>();
        for (Unit unit : units) {
            finished.addAll(postorder(unit, seen, u -> u.outgoing.stream().map(Wire::to)));
        }
        Collections.reverse(finished);

        List<List<Unit>> components = new ArrayList<>();
        seen.clear();
        for (Unit unit : finished) {
            List<Unit> component =
                    postorder(unit, seen, u -> u.incoming.stream().map(Wire::from));
            if (!component.isEmpty()) {
                component.forEach(member -> member.stage = components.size());
                components.add(component);
            }
        }
        return components.stream().map(Ordering::stage).toList();
    }

    /** In reverse postorder only the cables that close a loop point backward, so only they are delayed. */
    private static Stage stage(List<Unit> component) {
        if (component.get(0).incoming.stream().noneMatch(Wire::isInLoop)) {
            return new Stage(List.copyOf(component), false);
        }
        List<Unit> order = postorder(
                Collections.min(component, LOOP_START),
                new HashSet<>(),
                u -> u.outgoing.stream().filter(Wire::isInLoop).map(Wire::to));
        Collections.reverse(order);
        for (int i = 0; i < order.size(); i++) {
            order.get(i).order = i;
        }
        return new Stage(List.copyOf(order), true);
    }

    /** Depth first, on a stack of our own: a chain of thousands of modules would overflow the thread's. */
    private static List<Unit> postorder(Unit start, Set<Unit> seen, Function<Unit, Stream<Unit>> neighbours) {
        record Visit(Unit unit, Iterator<Unit> next) {}
        List<Unit> order = new ArrayList<>();
        Deque<Visit> stack = new ArrayDeque<>();
        if (seen.add(start)) {
            stack.push(new Visit(start, neighbours.apply(start).iterator()));
        }
        while (!stack.isEmpty()) {
            Visit visit = stack.element();
            if (!visit.next().hasNext()) {
                order.add(stack.pop().unit());
                continue;
            }
            Unit next = visit.next().next();
            if (seen.add(next)) {
                stack.push(new Visit(next, neighbours.apply(next).iterator()));
            }
        }
        return order;
    }
}
