package isochron.benchmarks;

import isochron.benchmarks.editor.Elapsed;
import isochron.benchmarks.editor.IdleBenchmark;
import isochron.benchmarks.editor.LargePatch;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The editor's window on a patch of 200 modules and 400 cables, under software rendering. All rows but the idle one share one run. */
final class EditorRows {
    private static final double MIN_FRAMES_PER_SECOND = 30;
    private static final double MAX_IDLE_PERCENT = 5;

    private Map<String, Elapsed> timings = Map.of();

    private EditorRows() {}

    static List<Row> all() {
        EditorRows rows = new EditorRows();
        return List.of(
                new Row(
                        "editor-open",
                        "opening 200 modules and 400 cables, until drawn and playing",
                        () -> rows.within("open", 2000)),
                new Row(
                        "editor-edit",
                        "from a new cable in that patch to its effect on the sound",
                        () -> rows.within("edit", 50)),
                new Row("editor-drag", "dragging a card of it, at actual size", () -> rows.frames("drag")),
                new Row(
                        "editor-drag-fitted",
                        "dragging the card that has 103 cables, with all in view",
                        () -> rows.frames("drag-fitted")),
                new Row(
                        "editor-drag-far",
                        "dragging a card at 64%, with many live cards in view",
                        () -> rows.frames("drag-far")),
                new Row("editor-knob", "dragging a knob", () -> rows.frames("knob")),
                new Row("editor-pan", "panning, at actual size", () -> rows.frames("pan")),
                new Row(
                        "editor-idle",
                        "the editor on `welcome`, with no note and no input: all threads",
                        EditorRows::idle));
    }

    private static Result idle() throws IOException, InterruptedException {
        Map<String, Elapsed> second = IdleBenchmark.measure();
        Elapsed all = Objects.requireNonNull(second.get("process"));
        Result figure = Result.under(100 * all.processorMillis() / all.wallMillis(), "% of a core", MAX_IDLE_PERCENT);
        String drawing = processor(Objects.requireNonNull(second.get("drawing")), " a second to edit and draw");
        return new Result(figure.measured(), drawing, figure.result(), figure.aim(), figure.isMet());
    }

    private Result within(String name, double aimMillis) throws IOException, InterruptedException {
        Elapsed timing = timing(name);
        Result figure = Result.under(timing.wallMillis(), "ms", aimMillis);
        return new Result(figure.measured(), processor(timing, ""), figure.result(), figure.aim(), figure.isMet());
    }

    private Result frames(String name) throws IOException, InterruptedException {
        Elapsed timing = timing(name);
        double rate = 1000 / timing.wallMillis();
        String text = Result.number(rate) + " frames/s";
        String aim = "at least " + Result.number(MIN_FRAMES_PER_SECOND) + " frames/s";
        return new Result(text, processor(timing, " a frame"), text, aim, rate >= MIN_FRAMES_PER_SECOND);
    }

    private static String processor(Elapsed timing, String per) {
        return "processor time: " + Result.number(timing.processorMillis()) + " ms" + per;
    }

    private Elapsed timing(String name) throws IOException, InterruptedException {
        if (timings.isEmpty()) {
            timings = LargePatch.measure();
        }
        return Objects.requireNonNull(timings.get(name), name);
    }
}
