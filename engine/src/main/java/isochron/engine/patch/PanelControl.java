package isochron.engine.patch;

import isochron.api.Input;
import org.jspecify.annotations.Nullable;

/**
 * A knob on a patch's panel, under the name that a player sees. It has no value of its own: it is that very knob.
 *
 * @param input the knob, by its module's path
 * @param min where the control's travel starts, or null for where the knob's does
 * @param max where it ends, likewise
 */
public record PanelControl(
        String name,
        PortRef input,
        @Nullable Double min,
        @Nullable Double max,
        Extras extras) {
    /** A control with its knob's own travel. */
    public PanelControl(String name, PortRef input) {
        this(name, input, null, null, Extras.NONE);
    }

    /** Whether a word is this control's name, in any letter case. */
    public boolean isNamed(String word) {
        return name.equalsIgnoreCase(word.strip());
    }

    /** Whether the control's travel rises, and lies within the limits of its knob. */
    public boolean fits(Input knob) {
        double from = min == null ? knob.min() : min;
        double to = max == null ? knob.max() : max;
        return from < to && from >= knob.lowerLimit() && to <= knob.upperLimit();
    }

    /** The knob with the control's travel, for its taper and its ends; or the knob itself, unless the control {@link #fits}. */
    public Input travel(Input knob) {
        if ((min == null && max == null) || !fits(knob)) {
            return knob;
        }
        Input travel = Input.knob(knob.name(), min == null ? knob.min() : min, max == null ? knob.max() : max)
                .unit(knob.unit());
        return switch (knob.taper()) {
            case LINEAR -> travel;
            case STEPPED -> travel.stepped();
            case EXPONENTIAL -> travel.min() < 0 ? travel : travel.exponential();
        };
    }

    public PanelControl withName(String newName) {
        return new PanelControl(newName, input, min, max, extras);
    }

    public PanelControl withInput(PortRef newInput) {
        return new PanelControl(name, newInput, min, max, extras);
    }

    public PanelControl withTravel(@Nullable Double newMin, @Nullable Double newMax) {
        return new PanelControl(name, input, newMin, newMax, extras);
    }
}
