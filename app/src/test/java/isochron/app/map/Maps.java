package isochron.app.map;

import isochron.engine.catalog.Catalog;
import isochron.engine.patch.PatchModule;
import java.util.ArrayList;
import java.util.List;

/** Makes maps for tests, and reads their cells. */
final class Maps {
    /** A cell's two inputs, and what was measured there. */
    record Cell(double x, double y, double value) {}

    /** An input, and the values that it runs through. */
    record Range(String input, double from, double to) {}

    private Maps() {}

    static MapRequest request(
            PatchModule module, Catalog catalog, String output, Range x, Range y, MapMeasure measure, int side) {
        MappedModule mapped = new MappedModule(module, catalog);
        return MapRequest.of(mapped, output, axis(mapped, x), axis(mapped, y), measure, side);
    }

    static List<Cell> cells(PatchModule module, String output, Range x, Range y, MapMeasure measure, int side) {
        return cells(new ParameterMap(request(module, Catalog.builtIn(), output, x, y, measure, side)));
    }

    /** Fills a map, and lists it row by row from the bottom. */
    static List<Cell> cells(ParameterMap map) {
        map.fill(() -> {});
        MapPicture picture = map.picture();
        int side = map.request().cells();
        List<Cell> cells = new ArrayList<>();
        for (int row = 0; row < side; row++) {
            for (int column = 0; column < side; column++) {
                MapPoint point = map.request().point(column, row);
                cells.add(new Cell(point.x(), point.y(), picture.valueAt((column + 0.5) / side, (row + 0.5) / side)));
            }
        }
        return cells;
    }

    private static MapAxis axis(MappedModule mapped, Range range) {
        return MapAxis.over(mapped.spec().input(range.input()).orElseThrow(), range.from(), range.to());
    }
}
