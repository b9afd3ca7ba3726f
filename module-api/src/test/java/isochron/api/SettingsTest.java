package isochron.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;

class SettingsTest {
    private static final Setting.Choice WAVE = Setting.choice("wave", "sine", "saw");
    private static final Setting.Count VOICES = Setting.count("voices", 1, 64).startingAt(8);
    private static final List<Point> TRIANGLE = List.of(new Point(0, 1), new Point(1, 0), new Point(-1, 0));
    private static final Setting.Points SHAPE =
            Setting.points("shape", 3, 4, List.of(new Setting.Preset<>("triangle", TRIANGLE)));

    @Test
    void anAbsentSettingHasItsInitialValue() {
        assertThat(Settings.NONE.get(WAVE)).isEqualTo("sine");
        assertThat(Settings.NONE.get(VOICES)).isEqualTo(8);
        assertThat(Settings.NONE.get(SHAPE)).isEqualTo(TRIANGLE);
    }

    @Test
    void quotedNumbersAndAnotherLetterCaseAreUnderstood() {
        Settings settings = Settings.NONE.with("wave", "SAW").with("voices", "16");
        assertThat(settings.get(WAVE)).isEqualTo("saw");
        assertThat(settings.get(VOICES)).isEqualTo(16);
    }

    @Test
    void valuesAreEqualHoweverTheyWereGiven() {
        assertThat(Settings.NONE.with("voices", 8)).isEqualTo(Settings.NONE.with("voices", 8.0));
        assertThat(Settings.NONE.with("shape", TRIANGLE).get(SHAPE)).isEqualTo(TRIANGLE);
    }

    @Test
    void aValueThatDoesNotFitSaysWhatWould() {
        assertThatThrownBy(() -> Settings.NONE.with("voices", 65).get(VOICES))
                .hasMessage("setting \"voices\": expected a whole number from 1 to 64, but found 65");
        assertThatThrownBy(() ->
                        Settings.NONE.with("shape", TRIANGLE.subList(0, 2)).get(SHAPE))
                .hasMessageContaining("3 to 4 points");
    }
}
