package isochron.app.editor.dialog;

import isochron.app.editor.keyboard.KeyLayout;
import isochron.app.editor.preferences.Preference;
import isochron.app.editor.preferences.Preferences;
import isochron.app.editor.theme.Controls;
import isochron.app.editor.theme.Theme;
import isochron.engine.audio.AudioSettings;
import isochron.engine.audio.AudioStatus;
import isochron.engine.audio.Devices;
import isochron.engine.guard.Uncaught;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.scene.Node;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.RadioButton;
import javafx.scene.control.ToggleGroup;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import javafx.util.StringConverter;
import org.jspecify.annotations.Nullable;

/** The controls for the preferences. Each change takes effect, and is remembered, as it is made. */
public final class PreferencesForm {
    private static final List<Integer> SCALES = List.of(Preference.SYSTEM_SCALE, 100, 125, 150, 175, 200, 250, 300);
    private static final List<String> ALWAYS_OFFERED = List.of(AudioSettings.SYSTEM_DEFAULT, AudioSettings.NO_DEVICE);

    private final Preferences preferences;
    private final @Nullable SoundSystem sound;
    private final Form form = new Form();
    private final Label outcome = Controls.paragraph("", "caption");
    private final VBox midiInputs = new VBox(8, Controls.label("Looking…", "muted"));

    /** @param sound null where a DAW has the devices */
    public PreferencesForm(
            Preferences preferences,
            @Nullable SoundSystem sound,
            Consumer<Theme> onTheme,
            Consumer<KeyLayout> onKeyLayout) {
        this.preferences = preferences;
        this.sound = sound;
        if (sound == null) {
            form.heading("PLAYING");
            form.message(Controls.paragraph("Sound and MIDI devices are chosen in the DAW.", "caption"));
        } else {
            addSound(sound);
            form.heading("PLAYING");
            form.row("MIDI inputs", midiInputs);
            form.message(Controls.paragraph(
                    "On Windows and Linux only one program can have an input. Untick those that a DAW needs.",
                    "caption"));
            whenListed(sound.midiInputs(), this::offerMidiInputs);
        }
        choice(
                "Keyboard",
                List.of(KeyLayout.values()),
                preferences.get(Preference.KEY_LAYOUT),
                KeyLayout::label,
                layout -> {
                    preferences.set(Preference.KEY_LAYOUT, layout);
                    onKeyLayout.accept(layout);
                });
        form.heading("APPEARANCE");
        form.row("Theme", themes(onTheme));
        choice(
                "Scale",
                SCALES,
                preferences.get(Preference.SCALE_PERCENT),
                percent -> percent == Preference.SYSTEM_SCALE ? "As the system" : percent + "%",
                percent -> preferences.set(Preference.SCALE_PERCENT, percent));
        form.message(Controls.paragraph("From the next start. On macOS the system sets the scale.", "caption"));
        showOutcome();
    }

    public Node node() {
        return form;
    }

    /** Says what the device gave, which may not be what was asked. Call it regularly. */
    public void showOutcome() {
        if (sound == null) {
            return;
        }
        AudioStatus status = sound.status().get();
        String given = String.format(
                Locale.ROOT,
                "Latency %.0f ms: %d frames at %s. A smaller buffer answers sooner; a larger one is safer from dropouts.",
                status.latencySeconds() * 1000,
                status.bufferFrames(),
                kilohertz(status.sampleRate()));
        outcome.setText(
                String.join("\n", given, String.join("\n", status.problems())).strip());
    }

    /** A sample rate as users read it, such as "44.1 kHz". */
    public static String kilohertz(int rate) {
        return BigDecimal.valueOf(rate, 3).stripTrailingZeros().toPlainString() + " kHz";
    }

    private void addSound(SoundSystem sound) {
        AudioSettings now = preferences.audio();
        form.heading("SOUND");
        device("Output", now.output(), sound.outputs(), AudioSettings::withOutput);
        device("Input", now.input(), sound.inputs(), AudioSettings::withInput);
        choice(
                "Sample rate",
                AudioSettings.USUAL_RATES,
                now.sampleRate(),
                PreferencesForm::kilohertz,
                rate -> change(audio -> audio.withSampleRate(rate)));
        choice(
                "Buffer",
                Devices.bufferFrames(now.sampleRate()),
                now.bufferFrames(),
                frames -> frames + " frames",
                frames -> change(audio -> audio.withBufferFrames(frames)));
        outcome.setId("latency");
        form.message(outcome);
        choice(
                "Threads",
                IntStream.rangeClosed(1, Runtime.getRuntime().availableProcessors())
                        .boxed()
                        .toList(),
                now.threads(),
                String::valueOf,
                count -> change(audio -> audio.withThreads(count)));
    }

    private void device(
            String name,
            String current,
            Supplier<List<String>> devices,
            BiFunction<AudioSettings, String, AudioSettings> choose) {
        ComboBox<String> box = choice(
                name,
                ALWAYS_OFFERED,
                current,
                device -> switch (device) {
                    case AudioSettings.SYSTEM_DEFAULT -> "System default";
                    case AudioSettings.NO_DEVICE -> "None";
                    default -> device;
                },
                device -> change(audio -> choose.apply(audio, device)));
        whenListed(
                devices,
                names -> names.stream()
                        .filter(device -> !box.getItems().contains(device))
                        .forEach(box.getItems()::add));
    }

    private void offerMidiInputs(List<String> present) {
        Set<String> ignored = preferences.audio().ignoredMidiInputs();
        List<Node> boxes = new ArrayList<>();
        Stream.concat(present.stream(), ignored.stream().sorted()).distinct().forEach(name -> {
            CheckBox box = new CheckBox(name);
            box.setMnemonicParsing(false);
            box.setSelected(!ignored.contains(name));
            box.setOnAction(event -> change(audio -> listening(audio, name, box.isSelected())));
            boxes.add(box);
        });
        if (boxes.isEmpty()) {
            boxes.add(Controls.paragraph("None found. One that is plugged in plays at once.", "muted"));
        }
        midiInputs.getChildren().setAll(boxes);
    }

    private static AudioSettings listening(AudioSettings audio, String input, boolean listens) {
        Set<String> ignored = new HashSet<>(audio.ignoredMidiInputs());
        if (listens) {
            ignored.remove(input);
        } else {
            ignored.add(input);
        }
        return audio.withIgnoredMidiInputs(ignored);
    }

    private void change(UnaryOperator<AudioSettings> change) {
        preferences.setAudio(change.apply(preferences.audio()));
        Objects.requireNonNull(sound, "only its controls come here").configure().accept(preferences.audio());
    }

    /** Asking the system for its devices takes too long for the JavaFX thread. */
    @SuppressWarnings("FutureReturnValueIgnored") // If it fails, the choices that are always there remain.
    private static void whenListed(Supplier<List<String>> devices, Consumer<List<String>> then) {
        CompletableFuture.runAsync(Uncaught.reporting(() -> {
            List<String> names = devices.get();
            Platform.runLater(() -> then.accept(names));
        }));
    }

    private <T> ComboBox<T> choice(
            String name, List<T> options, T current, Function<T, String> wording, Consumer<T> onChoice) {
        ComboBox<T> box = new ComboBox<>();
        box.getItems()
                .setAll(Stream.concat(options.stream(), Stream.of(current))
                        .distinct()
                        .toList());
        box.setConverter(new StringConverter<>() {
            @Override
            public String toString(@Nullable T option) {
                return option == null ? "" : wording.apply(option);
            }

            @Override
            public T fromString(String text) {
                return box.getValue();
            }
        });
        box.setValue(current);
        box.valueProperty().addListener((property, old, chosen) -> onChoice.accept(chosen));
        form.row(name, box);
        return box;
    }

    private HBox themes(Consumer<Theme> onTheme) {
        ToggleGroup group = new ToggleGroup();
        HBox row = new HBox(16);
        for (Theme theme : Theme.values()) {
            RadioButton button = new RadioButton(theme == Theme.DARK ? "Dark" : "Light");
            button.setToggleGroup(group);
            button.setSelected(theme == preferences.get(Preference.THEME));
            button.selectedProperty().addListener(changed -> {
                if (button.isSelected()) {
                    onTheme.accept(theme);
                }
            });
            row.getChildren().add(button);
        }
        return row;
    }
}
