package isochron.engine.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SafeTextTest {
    @Test
    void whatWouldCommandATerminalIsSpeltOut() {
        assertThat(SafeText.line("a\u001b[2J\n\u009b\u202eé 𝄞")).isEqualTo("a\\u001b[2J\\u000a\\u009b\\u202eé 𝄞");
    }

    @ParameterizedTest
    @CsvSource({
        "Nosé-Hoover pad, Nosé-Hoover pad",
        "../../etc/passwd, etc passwd",
        "C:\\a*b?, C a b",
        "--help, help",
        "'..', untitled",
        "nul, _nul",
        "COM1.txt, _COM1.txt",
        "'end. ', end"
    })
    void aNameStaysOneOrdinaryFile(String text, String name) {
        assertThat(SafeText.fileName(text)).isEqualTo(name);
    }

    @Test
    void aLongNameFitsAFileSystem() {
        assertThat((SafeText.fileName("𝄞".repeat(1000)) + ".isochron").getBytes(UTF_8))
                .hasSizeBetween(100, 255);
    }
}
