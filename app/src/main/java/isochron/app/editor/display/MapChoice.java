package isochron.app.editor.display;

import isochron.api.Input;
import isochron.api.ModuleSpec;
import isochron.app.map.MapAxis;
import isochron.app.map.MapMeasure;
import isochron.app.map.MapRequest;
import isochron.app.map.MappedModule;
import java.util.List;

/** What the user has chosen to see of a module. */
record MapChoice(String output, MapAxis x, MapAxis y, MapMeasure measure) {
    /** The tongues of an iterated map have fine detail, and are quick to measure. */
    private static final int FINE_CELLS = 128;

    private static final int USUAL_CELLS = 64;

    static MapChoice usualFor(MappedModule mapped) {
        List<Input> inputs = mapped.inputsByInterest();
        return new MapChoice(
                mapped.usualOutput().name(),
                mapped.axis(inputs.get(0)),
                mapped.axis(inputs.get(1)),
                mapped.usualMeasure());
    }

    /** Whether the module still has these ports and ranges, which a change of its settings may take away. */
    boolean fits(ModuleSpec spec) {
        return spec.output(output).isPresent() && x.fits(spec) && y.fits(spec);
    }

    /** Giving an axis the other's input swaps them. */
    MapChoice withX(MapAxis axis) {
        return new MapChoice(output, axis, axis.input().equals(y.input()) ? x : y, measure);
    }

    MapChoice withY(MapAxis axis) {
        return new MapChoice(output, axis.input().equals(x.input()) ? y : x, axis, measure);
    }

    /** With the first two of some inputs as its axes, each over its travel. */
    MapChoice along(List<Input> inputs) {
        MapChoice choice = inputs.isEmpty() ? this : withX(MapAxis.of(inputs.get(0)));
        return inputs.size() < 2 ? choice : choice.withY(MapAxis.of(inputs.get(1)));
    }

    MapChoice withMeasure(MapMeasure measured) {
        return new MapChoice(output, x, y, measured);
    }

    MapChoice withOutput(String heard) {
        return new MapChoice(heard, x, y, measure);
    }

    MapRequest request(MappedModule mapped) {

        return MapRequest.of(mapped, output, x, y, measure, mapped.isIterated() ? FINE_CELLS : USUAL_CELLS);
    }
}
