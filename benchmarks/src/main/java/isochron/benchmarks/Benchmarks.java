package isochron.benchmarks;

import isochron.app.jvm.LiveTuning;
import isochron.dynamics.kernel.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Runs the rows whose names begin with any of the arguments, or all of them, and prints a Markdown table. */
public final class Benchmarks {
    private static final int BAD_USAGE = 2;

    private Benchmarks() {}

    private static List<Row> rows() {
        return Stream.of(
                        OscillatorRows.all(),
                        TypedRows.all(),
                        ClassicRows.all(),
                        EngineRows.all(),
                        PlayedRows.all(),
                        SongRows.all(),
                        MapRows.all(),
                        EditorRows.all(),
                        LaunchRows.all())
                .flatMap(List::stream)
                .toList();
    }

    public static void main(String[] names) {
        LiveTuning.apply();
        List<Row> chosen = rows().stream()
                .filter(row -> names.length == 0 || Arrays.stream(names).anyMatch(row.name()::startsWith))
                .toList();
        if (chosen.isEmpty()) {
            System.err.println("No row has such a name. The rows are:");
            rows().forEach(row -> System.err.println("  " + row.name() + ": " + row.work()));
            System.exit(BAD_USAGE);
        }
        System.out.println("Java " + Runtime.version() + ", " + System.getProperty("os.arch") + ", "
                + Runtime.getRuntime().availableProcessors() + " processors, " + Vectors.lanes() + " floats a vector");
        System.out.println();
        System.out.println("| row | work | Isochron | beside | result | aim | met |");
        System.out.println("|---|---|---|---|---|---|---|");
        for (Row row : chosen) {
            Result figure = measure(row);
            List<String> cells = List.of(
                    "`" + row.name() + "`",
                    row.work(),
                    figure.measured(),
                    figure.peer(),
                    figure.result(),
                    figure.aim(),
                    figure.isMet() ? "yes" : "no");
            System.out.println("| " + String.join(" | ", cells) + " |");
        }
        System.exit(0); // A row may have started JavaFX.
    }

    private static Result measure(Row row) {
        try {
            return row.measurement().call();
        } catch (Exception e) {
            return new Result("not measured: " + e.getMessage(), "", "", "", false);
        }
    }
}
