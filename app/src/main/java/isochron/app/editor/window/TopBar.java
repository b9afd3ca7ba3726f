package isochron.app.editor.window;

import isochron.app.editor.display.SoundFeed;
import isochron.app.editor.preferences.Preference;
import isochron.app.editor.session.Session;
import isochron.app.editor.session.Transport;
import isochron.app.editor.theme.Controls;
import isochron.engine.audio.Meters;
import javafx.geometry.Orientation;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.Separator;
import javafx.scene.control.Slider;
import javafx.scene.image.Image;
import javafx.scene.image.ImageView;
import javafx.scene.layout.HBox;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;

/** The menus, the patch's name, the commonest actions, and the level and volume of the sound. */
final class TopBar extends HBox {
    private static final double LOGO_SIZE = 24;

    private final Session session;
    private final Label name = Controls.label("", "patch-name");
    private final Button record;
    private final Slider volume = new Slider(0, 100, 100);

    TopBar(Session session, Commands commands, MainMenu menus, SoundFeed feed, Image icon) {
        this.session = session;
        ImageView logo = new ImageView(icon);
        logo.setFitWidth(LOGO_SIZE);
        logo.setFitHeight(LOGO_SIZE);
        record = commands.record.button(Feather.DISC);
        record.getStyleClass().add("record");
        Button panic = commands.panic.button(Feather.ALERT_OCTAGON);
        panic.setText("Panic");
        Button stop = commands.stop.button(Feather.SQUARE);
        commands.stop.subscribe(isStopped -> {
            stop.setText(isStopped ? "Start" : "Stop");
            stop.setAccessibleText(stop.getText() + " the sound");
            ((FontIcon) stop.getGraphic()).setIconCode(isStopped ? Feather.PLAY : Feather.SQUARE);
        });
        getChildren()
                .addAll(
                        logo,
                        menus,
                        Controls.spacer(),
                        name,
                        Controls.spacer(),
                        commands.undo.button(Feather.CORNER_UP_LEFT),
                        commands.redo.button(Feather.CORNER_UP_RIGHT),
                        new Separator(Orientation.VERTICAL),
                        record,
                        stop,
                        panic,
                        new Separator(Orientation.VERTICAL),
                        output(feed, commands));
        getStyleClass().add("top-bar");
    }

    void refresh(String title) {
        name.setText(title);
        record.setText(session.recorder()
                .recording()
                .map(recording -> "Recording " + Transport.clock(recording.seconds()))
                .orElse("Record"));
        if (!session.isHosted() && !volume.isValueChanging()) {
            session.preferences().set(Preference.VOLUME_PERCENT, (int) Math.round(volume.getValue()));
        }
    }

    private Node output(SoundFeed feed, Commands commands) {
        LevelMeter meter = new LevelMeter();
        Meters meters = session.player().meters();
        feed.whileVisible(meter, () -> meter.show(meters.leftPeak(), meters.rightPeak()));
        if (session.isHosted()) {
            // The host has a fader, and its project must sound the same whatever the preferences are.
            return styled(meter);
        }
        Button mute = commands.mute.button(Feather.VOLUME_2);
        volume.setAccessibleText("Volume");
        volume.setTooltip(Controls.tooltip("Volume. It does not change what is recorded."));
        volume.setValue(session.preferences().get(Preference.VOLUME_PERCENT));
        Runnable apply = () -> {
            // Squared, so that the slider's travel is even to the ear: its middle is -12 dB.
            double gain = commands.isMuted() ? 0 : Math.pow(volume.getValue() / 100, 2);
            session.player().setVolume(gain);
            ((FontIcon) mute.getGraphic()).setIconCode(gain > 0 ? Feather.VOLUME_2 : Feather.VOLUME_X);
        };
        volume.valueProperty().subscribe(apply);
        commands.mute.subscribe(isMuted -> apply.run());
        return styled(meter, mute, volume);
    }

    private static Node styled(Node... controls) {
        HBox output = new HBox(controls);
        output.getStyleClass().add("volume");
        output.setMinWidth(USE_PREF_SIZE);
        return output;
    }
}
