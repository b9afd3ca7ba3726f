package isochron.app.editor.model;

import isochron.api.Input;
import isochron.api.SignalKind;
import isochron.engine.patch.Cable;
import java.util.Optional;

/** The gain of a cable, in the unit of the input that it feeds. */
public record GainValue(PatchEditor editor, CableEnds ends) implements Quantity {
    /** One travel takes a gain from 0 to this many times the depth of a new cable. */
    private static final double DEPTHS_IN_TRAVEL = 2;

    @Override
    public String name() {
        return "Gain of the " + editor.cables().describe(ends);
    }

    @Override
    public double value() {
        return ends.in(editor.shown()).map(Cable::gain).orElse(0.0);
    }

    @Override
    public String unit() {
        boolean carriesItsOwnUnit = editor.cables()
                .output(ends.from())
                .filter(out -> out.kind() == SignalKind.PITCH)
                .isPresent();
        return carriesItsOwnUnit
                ? ""
                : editor.cables().input(ends.to()).map(Input::unit).orElse("");
    }

    @Override
    public double dragged(double from, double travels) {
        return dragged(from, travels, editor.cables().depth(ends.to()));
    }

    /** Linear through zero and exponential beyond the usual depth, so that one gesture reaches both subtle and wild. */
    static double dragged(double from, double travels, double depth) {
        double x = from / depth;
        double position = Math.signum(x) * Math.log(Math.abs(x) + Math.hypot(x, 1));
        double gain = depth * Math.sinh(position + DEPTHS_IN_TRAVEL * travels);
        return Math.abs(gain) < depth / 2000 ? 0 : Numbers.rounded(gain, 3);
    }

    @Override
    public Optional<String> set(double value) {
        editor.cables().setGain(ends, value);
        return Optional.empty();
    }

    @Override
    public void reset() {
        set(editor.cables().depth(ends.to()));
    }

    @Override
    public String text(double value) {
        return "× " + Quantity.super.text(value);
    }
}
