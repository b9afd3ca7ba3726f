package isochron.app.editor.model;

import isochron.engine.patch.Patch;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.BinaryOperator;
import org.jspecify.annotations.Nullable;

/** The states to which undo and redo return. */
final class History {
    /** Patches share all that an edit leaves alone, so a step is small. */
    private static final int MAX_STEPS = 2000;

    /** A patch, and where in it the user was. */
    record State(Patch patch, List<String> levelIds, Selection selection) {
        State with(Patch other) {
            return new State(other, levelIds, selection);
        }
    }

    private record Step(String name, State before, State after) {}

    private final Deque<Step> done = new ArrayDeque<>();
    private final Deque<Step> undone = new ArrayDeque<>();
    private @Nullable Object openRun;

    /**
     * Records an edit.
     *
     * @param run if not null, edits that follow one another with an equal run are one step
     */
    void record(String name, @Nullable Object run, State before, State after) {
        recordKeepingRedo(name, run, before, after);
        undone.clear();
    }

    /** The same for knobs that controllers have turned. A song or a nudged fader must not cost the user their redo list. */
    void recordKeepingRedo(String name, @Nullable Object run, State before, State after) {
        State start = run != null && run.equals(openRun) ? done.pop().before() : before;
        boolean cameFullCircle = start.patch().equals(after.patch());
        if (!cameFullCircle) {
            done.push(new Step(name, start, after));
        }
        if (done.size() > MAX_STEPS) {
            done.removeLast();
        }
        openRun = cameFullCircle ? null : run;
    }

    void closeRun() {
        openRun = null;
    }

    /** @param rebase as for {@link #redo}, with the step reversed */
    Optional<State> undo(Patch now, BinaryOperator<Patch> rebase) {
        Step last = done.peek();
        if (last != null && !last.after().patch().equals(now)) {
            Patch before = rebase.apply(last.after().patch(), last.before().patch());
            done.pop();
            done.push(new Step(
                    last.name(), last.before().with(before), last.after().with(now)));
        }
        return shift(done, undone).map(Step::before);
    }

    /** @param rebase from a step's patches before and after, gives the one after it now that controllers have moved */
    Optional<State> redo(Patch now, BinaryOperator<Patch> rebase) {
        Step next = undone.peek();
        if (next != null && !next.before().patch().equals(now)) {
            Patch after = rebase.apply(next.before().patch(), next.after().patch());
            undone.pop();
            undone.push(
                    new Step(next.name(), next.before().with(now), next.after().with(after)));
        }
        return shift(undone, done).map(Step::after);
    }

    Optional<String> undoName() {
        return Optional.ofNullable(done.peek()).map(Step::name);
    }

    Optional<String> redoName() {
        return Optional.ofNullable(undone.peek()).map(Step::name);
    }

    void clear() {
        done.clear();
        undone.clear();
        closeRun();
    }

    private Optional<Step> shift(Deque<Step> from, Deque<Step> to) {
        closeRun();
        Optional<Step> step = Optional.ofNullable(from.poll());
        step.ifPresent(to::push);
        return step;
    }
}
