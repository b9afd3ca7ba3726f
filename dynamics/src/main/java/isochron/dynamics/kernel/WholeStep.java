package isochron.dynamics.kernel;

import isochron.dynamics.code.Program;
import isochron.dynamics.code.Value;
import java.util.Arrays;
import java.util.List;

/**
 * The end of a {@link FlowStep} for a sample that is one equal step in every lane, as at low pitches. It gives the same bits
 * without choosing a length or a lane. It answers whether any lane needed more, and must then be {@linkplain #undo undone}.
 */
final class WholeStep {
    private WholeStep() {}

    /**
     * Takes the step. It changes neither {@link Slots#STEP_SIZE}, since all sizes of a sample and more come to the same, nor the
     * step budget, which is full and would be filled again by the end of the sample.
     *
     * @param heard the heard value at the {@link Moments#PLACES}
     */
    static void write(
            StepWriter writer, List<Value> next, List<Value> residues, List<Value> heard, Value speed, Value error) {
        Program p = writer.program;
        for (int i = 0; i < next.size(); i++) {
            p.store(Slots.SAVED_STATES + 2 * i, p.load(Slots.state(i)));
            p.store(Slots.SAVED_STATES + 2 * i + 1, p.load(Slots.residue(i)));
            p.store(Slots.state(i), writer.wrapped(i, next.get(i)));
            p.store(Slots.residue(i), residues.get(i));
        }
        p.store(Slots.SAVED_SPEED, p.load(Slots.SPEED));
        p.store(Slots.SAVED_HELD, p.load(Slots.HELD));
        p.store(Slots.SPEED, speed);
        p.store(Slots.REMAINING, p.constant(0));
        Moments.setWhole(p, heard);

        Value room = p.load(Slots.STEP_SIZE)
                .cappedAt(p.load(Slots.LONGEST))
                .cappedAt(p.load(Slots.STEP_BUDGET).times(1 / OutputStage.MAX_STEP_BUDGET));
        // Without room the limit is below any error, except in a spare lane, whose slots are zero.
        Value limit = room.below(1).choose(p.load(Slots.SAMPLE_SECONDS).negated(), p.load(Slots.ERROR_FLOOR));
        p.answer(limit.below(error.cappedAt(Float.MAX_VALUE)));
    }

    /** Puts a workspace of so many lanes and states back to the start of the sample. */
    static void undo(float[] slots, int width, int states) {
        System.arraycopy(slots, Slots.SAVED_STATES * width, slots, Slots.state(0) * width, 2 * states * width);
        System.arraycopy(slots, Slots.SAVED_SPEED * width, slots, Slots.SPEED * width, width);
        System.arraycopy(slots, Slots.SAVED_HELD * width, slots, Slots.HELD * width, width);
        Arrays.fill(slots, Slots.REMAINING * width, (Slots.REMAINING + 1) * width, 1);
        Arrays.fill(slots, Slots.MOMENTS * width, (Slots.MOMENTS + Moments.COUNT) * width, 0);
    }
}
