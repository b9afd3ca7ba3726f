package isochron.benchmarks.editor;

import static isochron.benchmarks.editor.EditorProcess.report;

import isochron.app.editor.canvas.PatchCanvas;
import isochron.app.editor.card.CardView;
import isochron.app.editor.model.CableEnds;
import isochron.app.editor.model.PatchEditor;
import isochron.app.editor.session.Session;
import isochron.engine.patch.PortRef;
import isochron.testing.Await;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import javafx.animation.AnimationTimer;
import javafx.application.Platform;
import javafx.event.Event;
import javafx.event.EventType;
import javafx.geometry.Point2D;
import javafx.scene.Node;
import javafx.scene.input.MouseButton;
import javafx.scene.input.MouseEvent;
import javafx.stage.Window;

/** Opens the editor, works a large patch in it while a note sounds, and prints how long each thing took. */
final class EditorBenchmark {

    private static final int EDITS = 21;
    private static final int FRAMES = 60;

    /** About three seconds, as a person takes to choose a file. Starting the editor has rows of its own. */
    private static final int FRAMES_TO_START_UP = 180;

    /** A frame is drawn by the time that the one after the next begins. */
    private static final int FRAMES_UNTIL_DRAWN = 3;

    private static final double DRAG_RADIUS = 80;
    private static final long POLL_NANOS = 500_000;

    private final Session session;
    private final PatchEditor editor;
    private final PatchCanvas canvas;

    private EditorBenchmark(Session session) {
        this.session = session;
        editor = session.editor();
        canvas = (PatchCanvas) Window.getWindows().get(0).getScene().lookup(".patch-canvas");
    }

    /** Takes the patch's file. */
    public static void main(String[] arguments) throws IOException {
        EditorProcess.open(session -> get(() -> new EditorBenchmark(session)).run(Path.of(arguments[0])));
    }

    private void run(Path file) {
        frames(FRAMES_TO_START_UP, frame -> {});
        Elapsed opening = Elapsed.now();
        fx(() -> session.document().open(file));
        frames(FRAMES_UNTIL_DRAWN, frame -> {});
        Await.until(
                "it plays",
                () -> session.player().synth().circuit().spec("amp0").isPresent());
        report("open", opening.elapsedPer(1));

        session.player().noteOn(48, 100);
        report("drag-fitted", drag(() -> card("keys").frame(), MouseButton.PRIMARY));
        fx(canvas::actualSize);
        CardView middle = get(this::cardInTheMiddle);
        report("drag", drag(middle::frame, MouseButton.PRIMARY));
        report("knob", drag(() -> middle.lookup(".card-knob"), MouseButton.PRIMARY));
        report("pan", drag(middle::frame, MouseButton.MIDDLE));
        report("edit", medianEdit());
        fx(canvas::zoomOut);
        fx(canvas::zoomOut);
        report("drag-far", drag(middle::frame, MouseButton.PRIMARY));
    }

    /** The gate of the held note is cabled to a knob that nothing else moves, until that knob is heard to move. */
    private Elapsed medianEdit() {
        List<Elapsed> timings = new ArrayList<>();
        for (int layer = 0; layer < EDITS; layer++) {
            CableEnds ends = new CableEnds(new PortRef("keys", "gate"), new PortRef("lfo" + layer, "width"));
            float before = heard(ends.to());
            frames(FRAMES_UNTIL_DRAWN, frame -> {});
            Elapsed start = Elapsed.now();
            Platform.runLater(() -> editor.cables().connect(ends));
            while (!(heard(ends.to()) > before)) {
                if (System.nanoTime() / 1e6 - start.wallMillis() > Await.PATIENCE.toMillis()) {
                    throw new IllegalStateException("an edit was never heard");
                }
                LockSupport.parkNanos(POLL_NANOS);
            }
            timings.add(start.elapsedPer(1));
        }
        timings.sort(Comparator.comparingDouble(Elapsed::wallMillis));
        return timings.get(EDITS / 2);
    }

    private float heard(PortRef input) {
        return session.player().synth().peekInput(input)[0];
    }

    /** Drags round a circle, with one move for each frame. The first lap warms the code and the second is timed. */
    private Elapsed drag(Supplier<Node> grip, MouseButton button) {
        Node node = get(grip);
        Point2D start = get(() -> node.localToScene(
                node.getLayoutBounds().getCenterX(), node.getLayoutBounds().getMinY() + 16));
        IntConsumer move = frame -> {
            double angle = 4 * Math.PI * frame / FRAMES;
            fire(
                    node,
                    MouseEvent.MOUSE_DRAGGED,
                    button,
                    start.add(DRAG_RADIUS * Math.sin(angle), DRAG_RADIUS * (1 - Math.cos(angle))));
        };
        fx(() -> fire(node, MouseEvent.MOUSE_PRESSED, button, start));
        frames(FRAMES, move);
        Elapsed lap = Elapsed.now();
        frames(FRAMES, move);
        Elapsed each = lap.elapsedPer(FRAMES);
        fx(() -> fire(node, MouseEvent.MOUSE_RELEASED, button, start));
        return each;
    }

    private CardView card(String id) {
        return (CardView) canvas.lookup("#" + id);
    }

    private CardView cardInTheMiddle() {
        Point2D middle = canvas.localToScene(canvas.getWidth() / 2, canvas.getHeight() / 2);
        return canvas.lookupAll("*").stream()
                .filter(CardView.class::isInstance)
                .map(CardView.class::cast)
                .min(Comparator.comparingDouble(card -> card.localToScene(0, 0).distance(middle)))
                .orElseThrow();
    }

    private static void fire(Node node, EventType<MouseEvent> type, MouseButton button, Point2D at) {
        boolean isPrimary = button == MouseButton.PRIMARY;
        Event.fireEvent(
                node,
                new MouseEvent(
                        type,
                        at.getX(),
                        at.getY(),
                        at.getX(),
                        at.getY(),
                        button,
                        1,
                        false,
                        false,
                        false,
                        false,
                        isPrimary,
                        !isPrimary,
                        false,
                        true,
                        false,
                        false,
                        null));
    }

    /** A pulse waits for the picture before it, so pulses that each change the scene come as fast as frames are drawn. */
    private static void frames(int count, IntConsumer eachFrame) {
        CompletableFuture<Void> done = new CompletableFuture<>();
        fx(() -> new AnimationTimer() {
            private int frame;

            @Override
            public void handle(long nowNanos) {
                eachFrame.accept(frame++);
                if (frame == count) {
                    stop();
                    done.complete(null);
                }
            }
        }.start());
        done.join();
    }

    private static void fx(Runnable work) {
        CompletableFuture.runAsync(work, Platform::runLater).join();
    }

    private static <T> T get(Supplier<T> question) {
        return CompletableFuture.supplyAsync(question, Platform::runLater).join();
    }
}
