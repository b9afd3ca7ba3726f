package isochron.app.editor.preferences;

import isochron.app.editor.keyboard.KeyLayout;
import isochron.app.editor.theme.Theme;
import isochron.engine.audio.AudioSettings;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * One thing that is remembered.
 *
 * @param reader throws {@link IllegalArgumentException} for text that means nothing
 */
public record Preference<T>(String key, T initial, Function<String, T> reader, Function<T, String> writer) {
    /** The {@link #SCALE_PERCENT} that leaves the scale to the system. */
    public static final int SYSTEM_SCALE = 0;

    public static final Preference<Theme> THEME = choice("theme", Theme.DARK);
    public static final Preference<KeyLayout> KEY_LAYOUT = choice("keyboard", KeyLayout.QWERTY);
    public static final Preference<Integer> SCALE_PERCENT =
            number("scale", SYSTEM_SCALE, percent -> percent == SYSTEM_SCALE || (percent >= 50 && percent <= 400));
    public static final Preference<Integer> VOLUME_PERCENT =
            number("volume", 100, percent -> percent >= 0 && percent <= 100);
    public static final Preference<Integer> WINDOW_WIDTH = number("window.width", 1600, pixels -> pixels > 0);
    public static final Preference<Integer> WINDOW_HEIGHT = number("window.height", 960, pixels -> pixels > 0);
    public static final Preference<Boolean> WINDOW_MAXIMIZED =
            new Preference<>("window.maximized", false, text -> Boolean.valueOf(text.strip()), String::valueOf);
    public static final Preference<Integer> BROWSER_WIDTH = number("browser.width", 224, pixels -> pixels > 0);
    public static final Preference<Integer> INSPECTOR_WIDTH = number("inspector.width", 280, pixels -> pixels > 0);
    public static final Preference<List<Path>> RECENT_FILES = new Preference<>(
            "recent",
            List.of(),
            text -> text.lines().map(Path::of).toList(),
            files -> lines(files.stream().map(Path::toString)));

    static final Preference<String> OUTPUT = text("audio.output", AudioSettings.DEFAULT.output());
    static final Preference<String> INPUT = text("audio.input", AudioSettings.DEFAULT.input());
    static final Preference<Integer> RATE =
            audioNumber("audio.rate", AudioSettings.DEFAULT.sampleRate(), AudioSettings.DEFAULT::withSampleRate);
    static final Preference<Integer> BUFFER_FRAMES =
            audioNumber("audio.buffer", AudioSettings.DEFAULT.bufferFrames(), AudioSettings.DEFAULT::withBufferFrames);
    static final Preference<Integer> THREADS =
            audioNumber("audio.threads", AudioSettings.DEFAULT.threads(), AudioSettings.DEFAULT::withThreads);
    static final Preference<Set<String>> IGNORED_MIDI_INPUTS = new Preference<>(
            "midi.ignored",
            Set.of(),
            text -> text.lines().collect(Collectors.toUnmodifiableSet()),
            names -> lines(names.stream().sorted()));

    static final List<Preference<?>> ALL = List.of(
            THEME,
            KEY_LAYOUT,
            SCALE_PERCENT,
            VOLUME_PERCENT,
            WINDOW_WIDTH,
            WINDOW_HEIGHT,
            WINDOW_MAXIMIZED,
            BROWSER_WIDTH,
            INSPECTOR_WIDTH,
            RECENT_FILES,
            OUTPUT,
            INPUT,
            RATE,
            BUFFER_FRAMES,
            THREADS,
            IGNORED_MIDI_INPUTS);

    private static Preference<String> text(String key, String initial) {
        return new Preference<>(key, initial, text -> text, text -> text);
    }

    private static <E extends Enum<E>> Preference<E> choice(String key, E initial) {
        return new Preference<>(
                key,
                initial,
                text -> Enum.valueOf(initial.getDeclaringClass(), text.strip().toUpperCase(Locale.ROOT)),
                chosen -> chosen.name().toLowerCase(Locale.ROOT));
    }

    private static Preference<Integer> number(String key, int initial, IntPredicate isValid) {
        Function<String, Integer> reader = text -> {
            int value = Integer.parseInt(text.strip());
            if (!isValid.test(value)) {
                throw new IllegalArgumentException(value + " is out of range");
            }
            return value;
        };
        return new Preference<>(key, initial, reader, String::valueOf);
    }

    /** A number whose limits are the engine's: {@code check} throws beyond them. */
    private static Preference<Integer> audioNumber(String key, int initial, IntConsumer check) {
        return number(key, initial, value -> {
            check.accept(value);
            return true;
        });
    }

    private static String lines(Stream<String> lines) {
        return lines.collect(Collectors.joining("\n"));
    }
}
