package isochron.benchmarks.editor;

import isochron.engine.patch.Patch;
import java.io.IOException;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** Opens the editor on its first patch, leaves it alone, and prints what each second of that costs. */
public final class IdleBenchmark {
    /** The displays pause after ten seconds, and the JIT has some work left then. */
    private static final int SECONDS_TO_SETTLE = 20;

    private static final int SECONDS = 10;

    private IdleBenchmark() {}

    /** The threads that edit and draw as {@code "drawing"}, and all threads as {@code "process"}. */
    public static Map<String, Elapsed> measure() throws IOException, InterruptedException {
        return EditorProcess.measure(IdleBenchmark.class, Patch.EMPTY);
    }

    public static void main(String[] arguments) throws IOException {
        EditorProcess.open(session -> {
            try {
                TimeUnit.SECONDS.sleep(SECONDS_TO_SETTLE);
                Elapsed drawing = Elapsed.now();
                Elapsed process = Elapsed.ofProcess();
                TimeUnit.SECONDS.sleep(SECONDS);
                EditorProcess.report("process", Elapsed.ofProcess().since(process, SECONDS));
                EditorProcess.report("drawing", drawing.elapsedPer(SECONDS));
            } catch (InterruptedException stopped) {
                throw new IllegalStateException(stopped);
            }
        });
    }
}
