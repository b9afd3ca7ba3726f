package isochron.app.editor.layout;

import isochron.api.Display;
import isochron.api.Port;
import isochron.api.Setting;
import isochron.engine.patch.Position;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Where each part of a card is, from its top left corner.
 *
 * @param inputs the rows at the left edge, each with its socket at half its height
 * @param outputs the rows at the right edge
 * @param fold the row that shows or hides what is folded away, if the card has one
 * @param foldedAway how many ports and settings are hidden
 */
public record CardShape(
        double width,
        double height,
        List<Row> inputs,
        List<Row> outputs,
        List<Placed<Setting<?>>> settings,
        List<Placed<Display>> displays,
        @Nullable Box fold,
        int foldedAway) {

    public static final double HEADER = 28;

    /** From a card's edge to the text or knob beside a socket. */
    public static final double INSET = 11;

    public static final double KNOB = 26;

    /** From the left edge to the name and value beside a knob. */
    public static final double KNOB_TEXT = INSET + KNOB + 5;

    /** The cell of one step of a {@link Display.Steps}, and how many stand in a row. */
    public static final double STEP_WIDTH = 24;

    public static final double STEP_HEIGHT = 120;
    public static final int STEPS_IN_ROW = 16;

    /**
     * The row of a port.
     *
     * @param port null if the patch names a port that the module does not have, or the module is not installed
     */
    public record Row(String name, @Nullable Port port, Box box) {
        public double middle() {
            return box.centre().y();
        }
    }

    public record Placed<T>(T part, Box box) {}

    public Box at(Position corner) {
        return new Box(corner.x(), corner.y(), width, height);
    }

    /** Where a cable meets a port. One that has no row is met at the header. */
    public Position socket(String port, boolean isInput) {
        double y = HEADER / 2;
        for (Row row : isInput ? inputs : outputs) {
            if (row.name().equals(port)) {
                y = row.middle();
            }
        }
        return new Position(isInput ? 0 : width, y);
    }

    /** The port whose row, or whose step's slider or switch, is at a point. */
    public Optional<String> portAt(Position point, boolean isInput) {
        for (Row row : isInput ? inputs : outputs) {
            Box box = row.box();
            double left = isInput ? -INSET : box.x();
            if (new Box(left, box.y(), box.width() + INSET, box.height()).contains(point)) {
                return Optional.of(row.name());
            }
        }
        for (Placed<Display> placed : displays) {
            if (isInput && placed.part() instanceof Display.Steps steps) {
                for (int step = 0; step < steps.values().size(); step++) {
                    Box cell = stepCell(placed.box().corner(), step);
                    if (cell.contains(point)) {
                        boolean onSwitch = step < steps.gates().size() && point.y() > cell.bottom() - STEP_WIDTH;
                        return Optional.of((onSwitch ? steps.gates() : steps.values())
                                .get(step)
                                .name());
                    }
                }
            }
        }
        return Optional.empty();
    }

    /** The cell of a step, in a display whose corner is given. */
    public static Box stepCell(Position corner, int step) {
        int row = step / STEPS_IN_ROW;
        return new Box(
                corner.x() + (step % STEPS_IN_ROW) * STEP_WIDTH,
                corner.y() + row * STEP_HEIGHT,
                STEP_WIDTH,
                STEP_HEIGHT);
    }
}
