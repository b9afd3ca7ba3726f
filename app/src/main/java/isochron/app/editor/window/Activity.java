package isochron.app.editor.window;

import isochron.app.editor.display.SoundFeed;
import isochron.app.editor.session.Session;
import isochron.engine.audio.Meters;
import isochron.engine.audio.MidiListener;
import isochron.engine.audio.Player;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import javafx.beans.InvalidationListener;
import javafx.beans.WeakInvalidationListener;
import javafx.scene.input.InputEvent;
import javafx.stage.Stage;
import javafx.stage.Window;
import javafx.stage.WindowEvent;

/** Keeps the live views running while there is sound, or while the user or an instrument does anything. */
final class Activity {
    /** -80 dB. */
    private static final double SILENCE = 1e-4;

    /** Instruments send system messages, such as active sensing, while nobody plays them. */
    private static final int FIRST_SYSTEM_STATUS = 0xF0;

    private final Player player;
    private final SoundFeed feed;
    private final InvalidationListener waker;
    private OptionalDouble songSeconds = OptionalDouble.empty();

    Activity(Stage stage, Session session, SoundFeed feed) {
        player = session.player();
        this.feed = feed;
        waker = changed -> feed.wake();
        stage.addEventFilter(InputEvent.ANY, event -> feed.wake());
        Stream.of(
                        stage.widthProperty(),
                        stage.heightProperty(),
                        stage.renderScaleXProperty(),
                        stage.focusedProperty(),
                        stage.iconifiedProperty())
                .forEach(property -> property.addListener((observable, was, now) -> feed.wake()));
        // A menu is a window of its own, whose events do not pass through the stage.
        Window.getWindows().addListener(new WeakInvalidationListener(waker));
        session.editor().addListener(change -> feed.wake());
        MidiListener listener = (status, first, second) -> {
            if (status < FIRST_SYSTEM_STATUS) {
                feed.wake();
            }
        };
        player.addMidiListener(listener);
        // In a DAW the player outlives the window.
        stage.addEventHandler(WindowEvent.WINDOW_HIDDEN, event -> player.removeMidiListener(listener));
    }

    /** Looks for what sends no event: sound, and a song that moves on. */
    void poll() {
        OptionalDouble before = songSeconds;
        songSeconds = player.songSeconds();
        Meters meters = player.meters();
        if (Math.max(meters.leftPeak(), meters.rightPeak()) > SILENCE || !songSeconds.equals(before)) {
            feed.wake();
        }
    }
}
