package isochron.dynamics.code;

import isochron.dynamics.code.Condition.Comparison;
import isochron.dynamics.language.Equations;
import isochron.dynamics.language.Equations.Event;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * An event that compares a position and sets its velocity, as a bounce does. Bounces can come ever faster, and once they are
 * too short to be located the state would sink through the surface. So an impact that has stopped the state's approach fires
 * again in each step in which the state sinks, and puts it back at rest on the surface. One that lets the state pass does neither.
 */
final class Impact {
    /** Speeds are measured by the change of depth over this fraction of a period, either way. */
    private static final double PROBE_PERIODS = 0.01;

    /** A depth that this fraction of the position's span makes is small. */
    private static final double SMALL = 1e-3;

    /** A bounce that changes the speed by less than this times a small depth is the last: about 0.1% of a usual speed. */
    private static final double LAST_BOUNCE = 0.2;

    /** The state has left the surface at this fraction of a small depth. */
    private static final double CLEARANCE = 0.01;

    /** An approach has been stopped if no more than this fraction of its speed is left. */
    private static final double STOPPED = 0.01;

    private final Equations equations;
    private final Condition surface;
    private final int position;
    private final Function<List<Value>, Formulas> at;
    private final EventWriter.Scales scales;

    private Impact(
            Equations equations,
            Condition surface,
            int position,
            Function<List<Value>, Formulas> at,
            EventWriter.Scales scales) {
        this.equations = equations;
        this.surface = surface;
        this.position = position;
        this.at = at;
        this.scales = scales;
    }

    static boolean isOne(Equations equations, Event event) {
        return Condition.of(equations, event.condition())
                .keeping(each -> position(equations, event, each).isPresent())
                .isPresent();
    }

    /** Null if the event has not that form. */
    static @Nullable Impact of(
            Equations equations,
            Event event,
            Condition condition,
            Function<List<Value>, Formulas> at,
            EventWriter.Scales scales) {
        OptionalInt position = condition.fold(each -> position(equations, event, each), Impact::first, Impact::first);
        return condition
                .keeping(each ->
                        position.isPresent() && position(equations, event, each).equals(position))
                .map(surface -> new Impact(equations, surface, position.getAsInt(), at, scales))
                .orElse(null);
    }

    /** Positive if a step has gone from the surface into the depth. */
    Value sinks(Formulas start, Formulas middle, Formulas end, List<Value> state) {
        Value deepening = depth(end).minus(depth(start).atLeast(depth(middle)));
        return deepening.atMost(smallDepth(state).abs().minus(depth(start)));
    }

    /** Positive if a jump lets the state go on. Where it is too slow to tell, the answer stays as it was. */
    Value passes(List<Value> before, List<Value> after, Value formerly) {
        Value left = approach(after).minus(approach(before).abs().times(STOPPED));
        return smallDepth(before).abs().below(left).choose(1, left.above(0).choose(formerly, 0));
    }

    /** Positive if a step has gained most of its speed into the depth on the way, as from rest. */
    Value isPressed(Formulas start, Formulas middle, Formulas end) {
        return depth(end)
                .minus(depth(start))
                .minus(depth(middle).minus(depth(start)).times(2.5));
    }

    /** Positive if the state is clear of the surface. */
    Value hasLeft(Formulas point, List<Value> state) {
        return depth(point).plus(smallDepth(state).abs().times(CLEARANCE)).negated();
    }

    /** Positive if a jump stops the approach and should not turn it back: the state {@code isPressed}, or the bounce is tiny. */
    Value isPlastic(List<Value> before, List<Value> after, Value isPressed) {
        Value isTiny = smallDepth(before)
                .abs()
                .times(LAST_BOUNCE)
                .minus(approach(before).minus(approach(after)));
        return isTiny.atLeast(isPressed).atMost(approach(before));
    }

    /** As much of a jump as stops the approach. */
    List<Value> stopped(List<Value> before, List<Value> after) {
        Value fraction = approach(before).over(approach(before).minus(approach(after)));
        List<Value> stopped = new ArrayList<>(after);
        for (int i = 0; i < stopped.size(); i++) {
            if (!after.get(i).equals(before.get(i))) {
                Value part =
                        before.get(i).plus(after.get(i).minus(before.get(i)).times(fraction));
                stopped.set(i, approach(after).below(0).choose(part, after.get(i)));
            }
        }
        return stopped;
    }

    /** The state with its position moved out of any depth, by a step of Newton's method. */
    List<Value> onSurface(List<Value> state) {
        Value depth = depth(at.apply(state));
        Value slope = smallDepth(state);
        Value shift = depth.atMost(slope.abs())
                .above(0)
                .choose(depth.times(smallShift()).over(slope), 0);
        return moved(state, shift.negated());
    }

    private Value depth(Formulas point) {
        return surface.fold(each -> point.valueOf(each.excess()), Value::atMost, Value::atLeast);
    }

    private Value smallShift() {
        return scales.spans().get(position).times(SMALL);
    }

    private Value smallDepth(List<Value> state) {
        return depth(at.apply(moved(state, smallShift()))).minus(depth(at.apply(state)));
    }

    private List<Value> moved(List<Value> state, Value shift) {
        List<Value> moved = new ArrayList<>(state);
        moved.set(position, state.get(position).plus(shift));
        return moved;
    }

    private Value approach(List<Value> state) {
        Formulas here = at.apply(state);
        Value time = scales.period().times(PROBE_PERIODS);
        List<Value> ahead = new ArrayList<>(state);
        List<Value> behind = new ArrayList<>(state);
        surface.fold(each -> Dependencies.states(equations, each.excess()), Impact::union, Impact::union).stream()
                .forEach(i -> {
                    Value change =
                            here.valueOf(equations.states().get(i).rule()).times(time);
                    ahead.set(i, state.get(i).plus(change));
                    behind.set(i, state.get(i).minus(change));
                });
        return depth(at.apply(ahead)).minus(depth(at.apply(behind)));
    }

    /** A state that the comparison reads, whose rate the event changes, and which it sets to the surface if at all. */
    private static OptionalInt position(Equations equations, Event event, Comparison comparison) {
        if (comparison.relation() == Condition.Relation.EQUAL) {
            return OptionalInt.empty();
        }
        return Dependencies.states(equations, comparison.excess()).stream()
                .filter(state -> {
                    BitSet inRate = Dependencies.states(
                            equations, equations.states().get(state).rule());
                    return event.assignments().stream()
                            .anyMatch(each -> each.state() != state && inRate.get(each.state()));
                })
                .filter(state -> event.assignments().stream()
                        .allMatch(each -> each.state() != state
                                || each.value().equals(comparison.high())
                                || each.value().equals(comparison.low())))
                .findFirst();
    }

    private static OptionalInt first(OptionalInt a, OptionalInt b) {
        return a.isPresent() ? a : b;
    }

    private static BitSet union(BitSet a, BitSet b) {
        a.or(b);
        return a;
    }
}
