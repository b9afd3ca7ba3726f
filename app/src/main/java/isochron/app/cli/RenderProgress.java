package isochron.app.cli;

import java.io.Console;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.function.DoubleConsumer;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** A progress bar that appears once a render has proved to be long, and leaves no trace. */
final class RenderProgress implements DoubleConsumer, AutoCloseable {
    /** The render reports twenty times a second. */
    private static final int REPORTS_BEFORE_SHOWING = 20;

    private static final int STEPS = 100;
    private static final int WIDTH = 76;
    private static final int REDRAW_MILLIS = 200;

    private final PrintWriter terminal;
    private final boolean isWanted;
    private int reports;
    private @Nullable ProgressBar bar;

    RenderProgress(PrintWriter terminal, boolean isWanted) {
        this.terminal = terminal;
        this.isWanted = isWanted;
    }

    /** Java 22 to 24 have a console even where there is no terminal, and a new method that tells. */
    @SuppressWarnings("SystemConsoleNull") // Both kinds of Java are provided for.
    static boolean isTerminal() {
        Console console = System.console();
        try {
            return console != null
                    && Boolean.TRUE.equals(Console.class.getMethod("isTerminal").invoke(console));
        } catch (ReflectiveOperationException beforeJava22) {
            return true;
        }
    }

    @Override
    public void accept(double fraction) {
        long step = (long) (fraction * STEPS);
        if (bar != null) {
            bar.stepTo(step);
        } else if (isWanted && ++reports > REPORTS_BEFORE_SHOWING) {
            // Our own consumer keeps the library from loading native code to ask the terminal for its width.
            bar = new ProgressBarBuilder()
                    .setTaskName("Rendering")
                    .setInitialMax(STEPS)
                    .startsFrom(step, Duration.ZERO)
                    .setStyle(ProgressBarStyle.ASCII)
                    .setUpdateIntervalMillis(REDRAW_MILLIS)
                    .setConsumer(new DelegatingProgressBarConsumer(this::draw, WIDTH))
                    .build();
        }
    }

    @Override
    public void close() {
        if (bar != null) {
            bar.close();
            draw(" ".repeat(WIDTH));
        }
    }

    private void draw(String line) {
        terminal.print(line + "\r");
        terminal.flush();
    }
}
