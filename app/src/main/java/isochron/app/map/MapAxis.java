package isochron.app.map;

import isochron.api.Input;
import isochron.api.ModuleSpec;
import isochron.app.plot.AxisScale;
import isochron.app.plot.Labels;

/** One side of a map: an input, and the values that it runs through. */
public record MapAxis(String input, String unit, AxisScale scale, boolean isStepped) {
    /** The range of a piano. A frequency knob goes far lower, where a short listen would hear nothing. */
    private static final AxisScale AUDIBLE = AxisScale.logarithmic(27.5, 4186);

    /** Over the travel of the input's knob. */
    public static MapAxis of(Input input) {
        boolean spansHearing = input.unit().equals("Hz") && input.min() < 1 && input.max() >= AUDIBLE.to();
        AxisScale travel = spansHearing ? AUDIBLE : AxisScale.linear(input.min(), input.max());
        return along(input, travel.from(), travel.to());
    }

    /**
     * Over a range. It is logarithmic if the knob is, unless it reaches down to zero.
     *
     * @throws IllegalArgumentException with words for the user, if the range is empty or beyond the input's limits
     */
    public static MapAxis over(Input input, double from, double to) {
        if (!(from < to)) {
            throw new IllegalArgumentException(
                    "the range of " + input + " must rise from its first number to its second");
        }
        if (from < input.lowerLimit() || to > input.upperLimit()) {
            throw new IllegalArgumentException(input + " only goes from " + Labels.plain(input.lowerLimit(), 7) + " to "
                    + Labels.plain(input.upperLimit(), 7));
        }
        return along(input, from, to);
    }

    private static MapAxis along(Input input, double from, double to) {
        AxisScale scale = new AxisScale(from, to, input.taper() == Input.Taper.EXPONENTIAL && from > 0);
        return new MapAxis(input.name(), input.unit(), scale, input.taper() == Input.Taper.STEPPED);
    }

    /** Whether a module has this input, and lets it go over the whole range. */
    public boolean fits(ModuleSpec spec) {
        return spec.input(input)
                .filter(found -> found.lowerLimit() <= scale.from() && found.upperLimit() >= scale.to())
                .isPresent();
    }

    /** The input's value at a position along the axis, 0..1. */
    public double valueAt(double position) {
        double value = Math.max(scale.from(), Math.min(scale.to(), scale.valueAt(position)));
        return isStepped ? Math.rint(value) : value;
    }

    /** Such as {@code freq (Hz)}. */
    public String label() {
        return unit.isEmpty() ? input : input + " (" + unit + ")";
    }
}
