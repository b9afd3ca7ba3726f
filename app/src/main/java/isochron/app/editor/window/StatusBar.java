package isochron.app.editor.window;

import isochron.app.editor.dialog.PreferencesForm;
import isochron.app.editor.session.Session;
import isochron.app.editor.session.Transport;
import isochron.app.editor.theme.Controls;
import isochron.app.jvm.VectorSupport;
import isochron.engine.audio.AudioStatus;
import isochron.engine.audio.Meters;
import isochron.engine.core.CoreModules;
import java.util.Locale;
import java.util.Optional;
import javafx.css.PseudoClass;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ProgressBar;
import javafx.scene.layout.HBox;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;

/** Where the sound goes or why it is silent, what is under way, and how well the computer keeps up. */
final class StatusBar extends HBox {
    private static final PseudoClass TROUBLE = PseudoClass.getPseudoClass("trouble");

    /** The load from which a slow block is likely to be heard. */
    private static final double HIGH_LOAD = 0.8;

    private static final double CPU_WIDTH = 56;

    private final Session session;
    private final FontIcon soundIcon = new FontIcon();
    private final Button sound;
    private final Task export;
    private final Button dropouts;
    private final Label noVectors = new Label("Slow: no vector code");
    private final Label cpu = new Label();

    StatusBar(Session session, Action preferences) {
        this.session = session;
        sound = Controls.button("", preferences::run);
        sound.setId("sound-status");
        sound.setGraphic(soundIcon);
        sound.setMinWidth(0);
        sound.setTooltip(Controls.tooltip(""));
        sound.getTooltip().textProperty().bind(sound.textProperty());
        export = new Task("Exporting", "Cancel", session.transport()::cancelExport);
        dropouts = Controls.button("", session.player().meters()::reset);
        dropouts.setTooltip(Controls.tooltip("Gaps in the sound. A larger buffer, in "
                + (session.isHosted() ? "the DAW" : "Preferences") + ", makes them rarer. Click to count from now."));
        noVectors.setTooltip(Controls.tooltip(""));
        noVectors.setMinWidth(USE_PREF_SIZE);
        noVectors.pseudoClassStateChanged(TROUBLE, true);
        noVectors.setVisible(false);
        noVectors.managedProperty().bind(noVectors.visibleProperty());
        cpu.setMinWidth(CPU_WIDTH);
        cpu.setTooltip(Controls.tooltip("The fraction of real time that making the sound takes"));
        getChildren().addAll(sound, Controls.spacer(), export, dropouts, noVectors, cpu);
        getStyleClass().add("status-bar");
    }

    /** @param isIdle whether the displays have paused. The load is then not shown, as each new figure would be drawn. */
    void refresh(boolean isIdle) {
        AudioStatus status = session.player().status();
        sound.setText(describe(status));
        sound.pseudoClassStateChanged(TROUBLE, !status.problems().isEmpty());
        soundIcon.setIconCode(
                !status.isSounding()
                        ? Feather.VOLUME_X
                        : status.problems().isEmpty() ? Feather.HEADPHONES : Feather.ALERT_TRIANGLE);
        export.show(session.transport().export());
        Meters meters = session.player().meters();
        dropouts.setText(meters.dropouts() + (meters.dropouts() == 1 ? " dropout" : " dropouts"));
        dropouts.pseudoClassStateChanged(TROUBLE, meters.dropouts() > 0);
        Optional<String> vectorProblem = VectorSupport.problem();
        noVectors.setVisible(vectorProblem.isPresent());
        vectorProblem.ifPresent(noVectors.getTooltip()::setText);
        cpu.setText(
                isIdle && meters.load() <= HIGH_LOAD
                        ? "Idle: displays paused"
                        : "CPU " + Math.round(100 * meters.load()) + "%");
        cpu.pseudoClassStateChanged(TROUBLE, meters.load() > HIGH_LOAD);
    }

    private String describe(AudioStatus status) {
        if (session.player().isSilenced()) {
            return "Stopped: play a key, or press Start.";
        } else if (!status.problems().isEmpty()) {
            return String.join("  ", status.problems());
        } else if (!status.isSounding()) {
            return "Silent: no output is chosen in Preferences.";
        } else if (session.player().volume() == 0) {
            return "Silent: muted, or the volume is down.";
        } else if (!session.hasModule(CoreModules.OUTPUT)) {
            return "Silent: the patch has no Output module.";
        }
        return String.format(
                Locale.ROOT,
                "%s  ·  %s  ·  %.0f ms%s",
                status.output(),
                PreferencesForm.kilohertz(status.sampleRate()),
                status.latencySeconds() * 1000,
                status.midiInputs().isEmpty() ? "" : "  ·  MIDI: " + String.join(", ", status.midiInputs()));
    }

    /** Something that takes time and can be ended. It is shown while it lasts. */
    private static final class Task extends HBox {
        private static final double WIDEST_NAME = 200;

        private final String verb;
        private final Label name = new Label();
        private final ProgressBar bar = new ProgressBar(0);

        Task(String verb, String ending, Runnable end) {
            this.verb = verb;
            name.setMaxWidth(WIDEST_NAME);
            bar.setAccessibleText(verb);
            getChildren().addAll(name, bar, Controls.button(ending, end));
            getStyleClass().add("task");
            setMinWidth(USE_PREF_SIZE);
            managedProperty().bind(visibleProperty());
        }

        void show(Optional<Transport.Progress> progress) {
            setVisible(progress.isPresent());
            progress.ifPresent(now -> {
                name.setText(verb + " " + now.fileName());
                bar.setProgress(now.fraction());
            });
        }
    }
}
