package isochron.app.editor.preferences;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import isochron.app.editor.theme.Theme;
import isochron.engine.audio.AudioSettings;
import isochron.engine.io.UserFolders;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PreferencesTest {
    @TempDir
    Path home;

    private final List<String> problems = new ArrayList<>();

    @Test
    void devicesAreRememberedWhateverTheyAreCalled() {
        AudioSettings audio = new AudioSettings(" Écouteurs [hw:1,0] ", "a=b\\c", 96_000, 256, 2, Set.of("#1", "Ü"));

        start().setAudio(audio);

        assertThat(start().audio()).isEqualTo(audio);
        assertThat(problems).isEmpty();
    }

    @Test
    void twoEditorsKeepEachOthersChangesAndKeysOfALaterVersion() throws IOException {
        Files.writeString(file(), "later=yes\n");
        Preferences first = start();
        Preferences second = start();

        first.set(Preference.THEME, Theme.LIGHT);
        second.set(Preference.SCALE_PERCENT, 150);

        assertThat(Files.readAllLines(file())).containsExactly("later=yes", "scale=150", "theme=light");
    }

    @Test
    void aFileFromNotepadReadsTheSame() throws IOException {
        Files.writeString(file(), "theme = Light \r\n\r\naudio.rate = 44100 \r\n", UTF_16);

        assertThat(start().get(Preference.THEME)).isEqualTo(Theme.LIGHT);
        assertThat(start().audio().sampleRate()).isEqualTo(44_100);
        assertThat(problems).isEmpty();
    }

    @Test
    void aMeaninglessValueIsNamedOnceAndCostsOnlyItself() throws IOException {
        String text = "audio.rate=7\nscale=1\ntheme=light\n";
        Files.writeString(file(), text);

        Preferences preferences = start();
        start();

        assertThat(preferences.audio()).isEqualTo(AudioSettings.DEFAULT);
        assertThat(preferences.get(Preference.THEME)).isEqualTo(Theme.LIGHT);
        assertThat(problems).singleElement().asString().contains("audio.rate", "scale", "set aside");
        assertThat(file().resolveSibling("editor.properties.damaged")).hasContent(text);
    }

    @Test
    void randomBytesAreSetAside() throws IOException {
        byte[] noise = new byte[4096];
        new Random(1).nextBytes(noise);
        Files.write(file(), noise);

        assertThat(start().audio()).isEqualTo(AudioSettings.DEFAULT);
        assertThat(file().resolveSibling("editor.properties.damaged")).hasBinaryContent(noise);
    }

    @Test
    void whereNothingCanBeWrittenChangesLastForTheSessionAndThatIsSaidOnce() throws IOException {
        Files.writeString(home.resolve("preferences"), "a file, where the folder should be");
        Preferences preferences = start();

        preferences.set(Preference.THEME, Theme.LIGHT);
        preferences.set(Preference.VOLUME_PERCENT, 50);

        assertThat(preferences.get(Preference.THEME)).isEqualTo(Theme.LIGHT);
        assertThat(problems).singleElement().asString().contains("will not be remembered");
    }

    @Test
    void aStrayByteCostsOnlyItsOwnEntryAndIsSaid() throws IOException {
        byte[] bytes = "audio.output=Écouteurs\naudio.input=Mikro?".getBytes(UTF_8);
        bytes[bytes.length - 1] = (byte) 0xFF;
        Files.write(file(), bytes);

        AudioSettings audio = start().audio();

        assertThat(audio)
                .isEqualTo(AudioSettings.DEFAULT.withOutput("Écouteurs"))
                .isEqualTo(start().audio());
        assertThat(problems).singleElement().asString().contains("audio.input", "set aside");
        assertThat(file().resolveSibling("editor.properties.damaged")).hasBinaryContent(bytes);
    }

    @Test
    void anAccentSavedAsWindows1252IsKept() throws IOException {
        Files.writeString(file(), "audio.output=Écouteurs\r\n", Charset.forName("windows-1252"));

        assertThat(start().audio().output()).isEqualTo("Écouteurs");
        assertThat(problems).isEmpty();
    }

    private Preferences start() {
        Preferences preferences = new Preferences(UserFolders.under(home));
        preferences.onProblem(problems::add);
        return preferences;
    }

    private Path file() throws IOException {
        return Files.createDirectories(home.resolve("preferences")).resolve("editor.properties");
    }
}
