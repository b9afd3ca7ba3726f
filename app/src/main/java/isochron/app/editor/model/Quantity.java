package isochron.app.editor.model;

import java.util.Optional;

/** A number of the patch that is dragged and typed: a knob, a cable's gain or a numeric setting. */
public interface Quantity {
    /** What it is called, with its module, for those who cannot see where it stands. */
    String name();

    double value();

    String unit();

    /** Where a value ends up after a drag of so many whole travels, which may be negative. */
    double dragged(double from, double travels);

    /** The least drag that changes the value noticeably, in travels. */
    default double notch() {
        return 0.01;
    }

    /** Whether the sound can follow a drag. If not, the value is set when the drag ends. */
    default boolean isContinuous() {
        return true;
    }

    /**
     * Sets the value, as part of a run that {@link PatchEditor#endGesture} ends.
     *
     * @return why the value was refused
     */
    Optional<String> set(double value);

    void reset();

    default String text(double value) {
        return Numbers.format(value, unit());
    }
}
