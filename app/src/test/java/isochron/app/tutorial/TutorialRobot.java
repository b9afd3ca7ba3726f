package isochron.app.tutorial;

import isochron.testing.Await;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.geometry.Bounds;
import javafx.geometry.Point2D;
import javafx.scene.Node;
import javafx.scene.Parent;
import javafx.stage.Screen;
import javafx.stage.Window;

/** Works a window from outside, with {@code xdotool}. It looks inside only to learn where things are. */
final class TutorialRobot {
    /** Long enough for a slow display to draw, and for two clicks not to be a double one. */
    private static final Duration BEAT = Duration.ofMillis(600);

    private TutorialRobot() {}

    static <T> T look(Supplier<T> question) {
        return CompletableFuture.supplyAsync(question, Platform::runLater).join();
    }

    static void until(String what, Supplier<Boolean> condition) {
        Await.until(what, () -> look(condition));
    }

    /** The visible nodes, in any window, whose accessible name passes a test. On the JavaFX thread. */
    static Stream<Node> named(Predicate<String> test) {
        return Window.getWindows().stream()
                .flatMap(window -> named(window.getScene().getRoot(), test));
    }

    static Stream<Node> named(Node within, Predicate<String> test) {
        if (!within.isVisible()) {
            return Stream.empty();
        }
        boolean passes = within.getAccessibleText() != null && test.test(within.getAccessibleText());
        List<Node> children = within instanceof Parent parent ? parent.getChildrenUnmodifiable() : List.of();
        return Stream.concat(
                Stream.of(within).filter(node -> passes), children.stream().flatMap(child -> named(child, test)));
    }

    static Node find(String name) {
        until(name + " is shown", () -> named(name::equals).findAny().isPresent());
        return look(() -> named(name::equals).findFirst().orElseThrow());
    }

    static Bounds boundsOf(Node node) {
        return look(() -> node.localToScreen(node.getLayoutBounds()));
    }

    static Point2D centreOf(Node node) {
        Bounds bounds = boundsOf(node);
        return new Point2D(bounds.getCenterX(), bounds.getCenterY());
    }

    static void moveTo(Point2D point) {
        xdotool("mousemove " + pixels(point));
    }

    static void click(Point2D point, int times) {
        xdotool("mousemove " + pixels(point) + " sleep 0.1 click --repeat " + times + " --delay 50 1");
    }

    static void drag(Point2D from, Point2D to) {
        xdotool(String.join(
                " sleep 0.15 ",
                "mousemove " + pixels(from),
                "mousedown 1",
                "mousemove " + pixels(from.midpoint(to)),
                "mousemove " + pixels(to),
                "mouseup 1"));
    }

    /** To xdotool, the Enter key is a carriage return. */
    static void type(String text) {
        run(List.of("xdotool", "type", "--delay", "25", text.replace('\n', '\r')));
    }

    static void xdotool(String words) {
        run(List.of(("xdotool " + words).split(" ", -1)));
    }

    static void photograph(Path png) {
        run(List.of("import", "-silent", "-window", "root", "-strip", png.toString()));
    }

    private static String pixels(Point2D point) {
        double scale = look(() -> Screen.getPrimary().getOutputScaleX());
        return Math.round(point.getX() * scale) + " " + Math.round(point.getY() * scale);
    }

    private static void run(List<String> command) {
        try {
            Process tool = new ProcessBuilder(command)
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .start();
            if (tool.onExit().join().exitValue() != 0) {
                throw new IOException(command + " failed");
            }
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
        LockSupport.parkNanos(BEAT.toNanos());
    }
}
