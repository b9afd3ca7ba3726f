package isochron.app.map;

import isochron.api.Input;
import isochron.api.ModuleSpec;
import isochron.engine.catalog.Catalog;
import isochron.engine.patch.PatchModule;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;

/**
 * All that decides a map. Equal requests give equal maps, so the knobs that the axes stand for are not part of it.
 *
 * @param isIterated whether each sample is one step of a map
 * @param cells along each side
 */
public record MapRequest(
        PatchModule module,
        Catalog catalog,
        double sampleRate,
        boolean isIterated,
        String output,
        MapAxis x,
        MapAxis y,
        MapMeasure measure,
        int cells) {

    /** Below this, too few cycles fit into the time that a cell is listened to. */
    private static final double LOWEST_HZ = 40;

    /** A module that is set to an LFO's rate is mapped at middle C, unless an axis sets its frequency. */
    public static MapRequest of(
            MappedModule mapped, String output, MapAxis x, MapAxis y, MapMeasure measure, int cells) {
        if (x.input().equals(y.input())) {
            throw new IllegalArgumentException("the two axes need different inputs");
        }
        Map<String, Double> knobs = new HashMap<>(mapped.module().inputs());
        knobs.remove(x.input());
        knobs.remove(y.input());
        ModuleSpec spec = mapped.spec();
        boolean setsFrequency = Stream.of(x, y).anyMatch(axis -> axis.input().equals(Input.FREQ.name()));
        spec.input(Input.FREQ.name()).filter(freq -> !setsFrequency).ifPresent(freq -> {
            double octaves = knobs.getOrDefault(Input.PITCH.name(), 0.0);
            if (Math.abs(mapped.module().knob(freq)) * Math.pow(2, octaves) < LOWEST_HZ) {
                knobs.put(freq.name(), Input.FREQ.initial());
                knobs.remove(Input.PITCH.name());
            }
        });
        PatchModule module = mapped.module().withInputs(knobs);
        return new MapRequest(
                module, mapped.catalog(), mapped.sampleRate(), mapped.isIterated(), output, x, y, measure, cells);
    }

    /** The inputs' values in the middle of a cell. Rows count upward. */
    MapPoint point(int column, int row) {
        return new MapPoint(x.valueAt((column + 0.5) / cells), y.valueAt((row + 0.5) / cells));
    }
}
