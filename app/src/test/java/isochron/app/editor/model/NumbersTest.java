package isochron.app.editor.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import isochron.app.value.ValueParser;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NumbersTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            440 | Hz | 440
            1.2k | Hz | 1200
            1,2 kHz | Hz | 1200
            A4 | Hz | 440
            c#5 | Hz | 554.3653
            Bb3 | Hz | 233.0819
            C5 | oct | 1
            G4 | st | 7
            7 st | oct | 0.583333
            7 st | st | 7
            10 ct | cents | 10
            0.5 st | cents | 50
            1 oct | st | 12
            600 cents | oct | 0.5
            0,5 | '' | 0.5
            3/2 | '' | 1.5
            −.25 | '' | -0.25
            1e-3 | s | 0.001
            20 ms | s | 0.02
            50% | '' | 0.5
            -20 dB | '' | 0.1
            -20 dB | dB | -20
            """)
    void readsWhatMusiciansType(String text, String unit, double value) {
        assertThat(ValueParser.parse(text, unit).orElseThrow()).isCloseTo(value, within(1e-4));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "loud", "1/0", "0/0", "NaN", "Infinity", "1e999", "1.2.3", "A4", "5 Hz", "1d", "0x10"})
    void refusesWhatIsNoTime(String text) {
        assertThat(ValueParser.parse(text, "s")).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "261.6256, Hz, 261.6 Hz",
        "999.99, Hz, 1 kHz",
        "12345, Hz, 12.3 kHz",
        "0.02, s, 20 ms",
        "0, s, 0 s",
        "-0.33333, '', -0.333",
        "1e-12, '', 1E-12"
    })
    void showsAFewDigitsAndTheUnit(double value, String unit, String text) {
        assertThat(Numbers.format(value, unit)).isEqualTo(text);
    }
}
