package isochron.app.editor.window;

import isochron.app.editor.session.Transport;
import isochron.app.editor.theme.Controls;
import isochron.engine.audio.Player;
import java.util.Optional;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.Slider;
import javafx.scene.input.MouseEvent;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;

/** The song that is playing: pause, loop and its position. It is shown while there is one. */
final class SongBar extends HBox {
    private static final double WIDEST_NAME = 280;
    private static final double KEY_STEP_SECONDS = 5;

    private final Transport transport;
    private final Player player;
    private final Label name = Controls.label("", "strong");
    private final Label time = Controls.label("", "caption");
    private final Slider position = new Slider();
    private boolean isHeld;
    private boolean isFollowing;

    SongBar(Transport transport, Player player, Commands commands) {
        this.transport = transport;
        this.player = player;
        Button pause = commands.pauseSong.button(Feather.PAUSE);
        commands.pauseSong.subscribe(
                isPaused -> ((FontIcon) pause.getGraphic()).setIconCode(isPaused ? Feather.PLAY : Feather.PAUSE));
        name.setMaxWidth(WIDEST_NAME);
        time.setMinWidth(USE_PREF_SIZE);
        position.setAccessibleText("Position in the song");
        position.setBlockIncrement(KEY_STEP_SECONDS);
        // Each seek strikes the held notes anew, so a drag seeks once, where it ends.
        position.addEventFilter(MouseEvent.MOUSE_PRESSED, event -> isHeld = true);
        position.addEventFilter(MouseEvent.MOUSE_RELEASED, event -> {
            isHeld = false;
            player.seekSong(position.getValue());
        });
        position.valueProperty().subscribe((was, seconds) -> {
            if (!isHeld && !isFollowing) {
                player.seekSong(seconds.doubleValue());
            }
        });
        setHgrow(position, Priority.ALWAYS);
        getChildren()
                .addAll(
                        pause,
                        commands.loopSong.button(Feather.REPEAT),
                        name,
                        position,
                        time,
                        commands.stopSong.button(Feather.X));
        getStyleClass().add("song-bar");
        managedProperty().bind(visibleProperty());
    }

    void refresh() {
        Optional<Transport.Progress> song = transport.song();
        setVisible(song.isPresent());
        song.ifPresent(now -> name.setText(now.fileName()));
        if (!isHeld) {
            isFollowing = true;
            position.setMax(transport.songLengthSeconds());
            position.setValue(player.songSeconds().orElse(0));
            isFollowing = false;
        }
        time.setText(Transport.clock(position.getValue()) + " / " + Transport.clock(position.getMax()));
    }
}
