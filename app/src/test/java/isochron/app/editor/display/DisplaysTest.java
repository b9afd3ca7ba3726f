package isochron.app.editor.display;

import static isochron.app.editor.display.Views.isLit;

import isochron.app.editor.canvas.CanvasRobot;
import isochron.app.editor.model.Selection;
import isochron.app.editor.window.EditorFixture;
import isochron.app.editor.window.Patches;
import isochron.engine.patch.Patch;
import isochron.engine.patch.Position;
import isochron.testing.Await;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import javafx.scene.Node;
import javafx.scene.input.KeyCode;
import javafx.scene.layout.Region;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

@Tag("long")
class DisplaysTest {
    /** Where a circle that fills a portrait crosses its diagonal: the picture has a margin of 0.11. */
    private static final double ON_THE_RING = 0.5 + 0.39 * Math.sqrt(0.5);

    @RegisterExtension
    final EditorFixture app = new EditorFixture();

    private final Views views = new Views(app);

    @Test
    void theAnalyzerShowsAnyPortAndFollowsTheLastNote() {
        // Ten cents sharp. The keys H and K are A4 and C5.
        app.open(Patches.SINE.configure("keys.voices", 4).set("osc.pitch", 10 / 1200.0));
        app.until("the patch plays", () -> views.runs("osc.pitch"));
        app.robot().press(KeyCode.H);
        views.awaitFigures(views.find("scope", true), "A4  443 Hz  peak 0.25");

        Region spectrum = (Region) views.find("spectrum", true);
        app.until("the spectrum peaks at 443 Hz and -12 dB", () -> {
            double x = 48 + (spectrum.getWidth() - 54) * Math.log10(442.5 / 20) / 3;
            double y = 12 + (spectrum.getHeight() - 34) * 0.13;
            return isLit(spectrum, x / spectrum.getWidth(), y / spectrum.getHeight())
                    && !isLit(spectrum, x / spectrum.getWidth() + 0.1, 0.5);
        });

        app.click("Scope", "Spectrum", "Spectrogram");
        Region spectrogram = (Region) views.find("spectrogram", true);
        app.until("the spectrogram has one line", () -> {
            double y = 6 + (spectrogram.getHeight() - 12) * (1 - Math.log10(442.5 / 20) / 3);
            return isLit(spectrogram, 0.97, y / spectrogram.getHeight()) && !isLit(spectrogram, 0.97, 0.2);
        });

        app.click("Spectrogram", "Tuner", "Port to analyze", "Oscillator", "out");
        views.awaitFigures(views.find("tuner", true), "A4 +10.0 cents");
        app.run(() -> app.player().noteOn(72, 100));
        views.awaitFigures(views.find("tuner", true), "C5 +10.0 cents");
        app.click("Last note", "Voice 1");
        views.awaitFigures(views.find("tuner", true), "A4 +10.0 cents");

        app.click("Tuner", "XY");
        Region xy = (Region) views.find("portrait", true);
        app.until("a sine against itself is a ring", () -> {
            double x = 0.5 + (ON_THE_RING - 0.5) * xy.getHeight() / xy.getWidth();
            return isLit(xy, x, ON_THE_RING) && isLit(xy, x, 1 - ON_THE_RING) && !isLit(xy, 0.5, 0.5);
        });

        app.click("XY", "Scope", "Port to analyze", "Amplifier", "level");
        Node scope = views.find("scope", true);
        app.until("the input shows its open gate", () -> "1".equals(scope.getAccessibleText()));
    }

    @Test
    void anEnvelopesCardDrawsItsCurveAnewWhenAKnobIsTurned() {
        app.open(Patch.EMPTY.add("env", "classic.adsr").set("env.sustain", 0));
        Node curve = views.find("curve", false);
        Callable<Long> columnsAtTheTop = () ->
                IntStream.range(0, 20).filter(x -> isLit(curve, x / 20.0, 0.12)).count();
        app.until("only its peak is at the top", () -> columnsAtTheTop.call() > 0 && columnsAtTheTop.call() < 5);

        CanvasRobot robot = new CanvasRobot(app);
        robot.enter(robot.at("env", "sustain"), "1");

        app.until("it stays at the top", () -> columnsAtTheTop.call() >= 5);
    }

    @Test
    void anIdleEditorRedrawsNoViewAndTapsNothingUntilAnInstrumentPlays() {
        app.open(Patches.SINE.add("unheard", "nonlinear.van-der-pol"));
        app.until("a portrait listens", () -> views.runs("unheard.mu"));

        // JavaFX's own pulses cannot be counted here, as an animation that any other test has left makes them.
        AtomicInteger frames = new AtomicInteger();
        app.run(() -> app.feed().whileVisible(app.canvas(), frames::incrementAndGet));
        app.until("the views are redrawn", () -> frames.get() > 0);

        app.awaitText("displays paused");
        app.until("nothing listens", () -> !views.runs("unheard.mu"));

        Await.until("a second passes without a frame", () -> {
            frames.set(0);
            LockSupport.parkNanos(1_000_000_000);
            return frames.get() == 0;
        });

        app.player().noteOn(69, 100);
        views.awaitFigures(views.find("scope", true), "A4  440 Hz");
        app.until("the portrait listens again", () -> views.runs("unheard.mu"));
    }

    @Test
    void cardsDrawTheirSignalsAndStopThemWhenOutOfView() {
        app.open(Patch.EMPTY
                .add("osc", "nonlinear.van-der-pol-circle")
                .add("orbit", "nonlinear.orbit")
                .add("follower", "classic.follower")
                .add("out", "core.output")
                .set("orbit.freq", 55)
                .set("follower.in", 0.5));
        // With nothing selected, the panel would show the oscillator too.
        app.run(() -> app.editor().select(Selection.ofModule("out")));
        Node portrait = views.find("portrait", false);
        app.until("the circle is drawn", () -> isLit(portrait, ON_THE_RING, ON_THE_RING) && !isLit(portrait, 0.5, 0.5));
        views.awaitFigures(views.find("scope", false), "A1  55 Hz");
        views.awaitFigures(views.find("meter", false), "0.5");

        app.run(() ->
                app.editor().edit("Move", patch -> patch.update("osc", osc -> osc.movedTo(new Position(50_000, 0)))));
        app.until("nothing listens to the oscillator", () -> !views.runs("osc.mu") && views.runs("orbit.freq"));
        views.undo();

        app.until("it runs again", () -> views.runs("osc.mu"));

        app.run(() -> app.canvas().setVisible(false));
        app.until(
                "nothing runs", () -> !views.runs("osc.mu") && !views.runs("orbit.freq") && !views.runs("follower.in"));
    }
}
