package isochron.benchmarks;

import isochron.api.Input;
import isochron.app.map.MapRequest;
import isochron.app.map.MapWorker;
import isochron.app.map.MappedModule;
import isochron.app.map.ParameterMap;
import isochron.app.plot.Palette;
import isochron.engine.catalog.Catalog;
import isochron.engine.patch.PatchModule;
import isochron.testing.Await;
import java.util.Arrays;
import java.util.List;

/** How soon the parameter map has its first picture, in wall-clock time. Each is measured once, with nothing cached. */
final class MapRows {
    private static final int CELLS = 128;
    private static final int PIXELS = 256;

    private MapRows() {}

    static List<Row> all() {
        return List.of(
                new Row("map-tongues", "first picture of the map of `circle-map`", () -> firstPicture("circle-map")),
                new Row("map-cycle", "first picture of the map of `selkov`", () -> firstPicture("selkov")),
                new Row("map-chaos", "first picture of the map of `nose-hoover`", () -> firstPicture("nose-hoover")));
    }

    private static Result firstPicture(String name) {
        Catalog catalog = Catalog.builtIn();
        long start = System.nanoTime();
        MappedModule mapped = new MappedModule(PatchModule.of(name, "nonlinear." + name), catalog);
        List<Input> inputs = mapped.inputsByInterest();
        ParameterMap map = new ParameterMap(MapRequest.of(
                mapped,
                mapped.usualOutput().name(),
                mapped.axis(inputs.get(0)),
                mapped.axis(inputs.get(1)),
                mapped.usualMeasure(),
                CELLS));
        try (MapWorker worker = MapWorker.fill(map)) {
            Await.until(
                    "there is a picture",
                    () -> map.hasPicture() || worker.failure().isPresent());
            if (Arrays.stream(map.picture().pixels(PIXELS, PIXELS, Palette.SPECTRAL))
                    .allMatch(argb -> argb == 0)) {
                throw new IllegalStateException(worker.failure().orElse("the picture is blank"));
            }
        }
        return Result.under((System.nanoTime() - start) / 1e9, "s", 1);
    }
}
