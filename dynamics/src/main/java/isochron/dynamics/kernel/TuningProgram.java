package isochron.dynamics.kernel;

import isochron.dynamics.calibration.LinePiece;
import isochron.dynamics.calibration.Reading;
import isochron.dynamics.calibration.Recent;
import isochron.dynamics.code.Program;
import isochron.dynamics.code.Value;
import isochron.dynamics.language.Equations;
import org.jspecify.annotations.Nullable;

/**
 * The program that follows a change of parameters. Each oscillator has a {@link LinePiece} in its slots, with bounds on every
 * parameter, and this works out its {@link Reading}. It answers whether any has left its bounds, and so needs another piece. To
 * run it when nothing has changed changes nothing.
 */
final class TuningProgram {
    private static final Recent<Integer, CompiledStage> STAGES = new Recent<>(Equations.MAX_PARAMETERS + 1);

    private TuningProgram() {}

    /** It is the same for every system with so many parameters. */
    static CompiledStage stage(int parameters) {
        return STAGES.get(parameters, count -> new CompiledStage(program(count)));
    }

    /** Gives an oscillator a piece. Without one, it keeps the reading that it has, and any change leaves its bounds. */
    static void load(LaneGroup group, int lane, int parameters, @Nullable LinePiece piece) {
        for (int i = 0; i < parameters; i++) {
            float value = group.get(Slots.PARAMETERS + i, lane);
            boolean isAlong = piece != null && piece.parameter() == i;
            group.set(Slots.lowerBound(i), lane, piece != null && isAlong && piece.low() < value ? piece.low() : value);
            group.set(
                    Slots.upperBound(i), lane, piece != null && isAlong && piece.high() > value ? piece.high() : value);
        }
        if (piece == null) {
            group.set(Slots.PIECE_SCALE, lane, 0);
            group.set(Slots.PIECE_POSITION, lane, 0);
            for (int number = 0; number < Reading.SIZE; number++) {
                group.set(Slots.coefficient(number, 0), lane, group.get(Slots.READING + number, lane));
            }
        } else {
            group.set(Slots.PIECE_SCALE, lane, 1 / (piece.high() - piece.low()));
            group.set(Slots.STEP_FRACTION, lane, piece.stepShare());
            for (int number = 0; number < Reading.SIZE; number++) {
                for (int power = 0; power < LinePiece.TERMS; power++) {
                    group.set(Slots.coefficient(number, power), lane, piece.coefficient(number, power));
                }
            }
        }
    }

    private static Program program(int parameters) {
        Program p = new Program(Slots.COUNT);
        Value offset = p.constant(0);
        Value excess = p.constant(0);
        for (int i = 0; i < parameters; i++) {
            Value value = p.load(Slots.PARAMETERS + i);
            Value aboveLower = value.minus(p.load(Slots.lowerBound(i)));
            // Only the piece's own parameter has room between its bounds.
            offset = offset.plus(aboveLower);
            excess = excess.raisedTo(aboveLower.negated()).raisedTo(value.minus(p.load(Slots.upperBound(i))));
        }
        Value former = p.load(Slots.PIECE_POSITION);
        Value position = excess.above(0).choose(former, offset.times(p.load(Slots.PIECE_SCALE)));
        p.store(Slots.PIECE_POSITION, position);
        p.store(
                Slots.PIECE_TRAVEL,
                p.load(Slots.PIECE_TRAVEL).plus(position.minus(former).abs()));
        p.store(Slots.PIECE_EXCESS, excess);
        // A spare lane, which may hold any value, has no length of sample.
        p.answer(excess.cappedAt(p.load(Slots.SAMPLE_SECONDS)).above(0));
        for (int number = 0; number < Reading.SIZE; number++) {
            Value sum = p.load(Slots.coefficient(number, LinePiece.TERMS - 1));
            for (int power = LinePiece.TERMS - 2; power >= 0; power--) {
                sum = sum.times(position).plus(p.load(Slots.coefficient(number, power)));
            }
            p.store(Slots.READING + number, sum);
        }
        return p;
    }
}
