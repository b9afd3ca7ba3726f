package isochron.benchmarks;

import isochron.benchmarks.live.Launch;
import java.io.IOException;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** The editor from the command to its first note. The rows share three launches, or as many as the system property {@code isochron.launches} says, and each gives the worst. A line for each launch goes to standard error. */
final class LaunchRows {
    private static final int LAUNCHES = Integer.getInteger("isochron.launches", 3);

    private List<Launch> launches = List.of();

    private LaunchRows() {}

    static List<Row> all() {
        LaunchRows rows = new LaunchRows();
        return List.of(
                new Row(
                        "launch-time",
                        "from `./isochron` until a key of the editor is heard",
                        () -> Result.under(rows.worst(Launch::seconds), "s", 3)),
                new Row(
                        "launch-note",
                        "gaps in the first 2 s of that note",
                        () -> Result.under(rows.worst(Launch::gaps), "gaps", 0)),
                new Row(
                        "launch-memory",
                        "the editor's memory in use by then",
                        () -> Result.under(rows.worst(Launch::megabytes), "MB", 400)));
    }

    private double worst(ToDoubleFunction<Launch> figure) throws IOException, InterruptedException {
        if (launches.isEmpty()) {
            launches = Launch.measure(LAUNCHES);
        }
        return launches.stream().mapToDouble(figure).max().orElseThrow();
    }
}
