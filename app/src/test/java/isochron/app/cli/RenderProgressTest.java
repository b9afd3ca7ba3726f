package isochron.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.api.Test;

class RenderProgressTest {
    @Test
    void onlyALongRenderOnATerminalGetsABar() {
        assertThat(shown(true, 100)).contains("Rendering 100%").doesNotContain("\n");
        assertThat(shown(true, 5)).isEmpty();
        assertThat(shown(false, 100)).isEmpty();
    }

    private static String shown(boolean isTerminal, int reports) {
        StringWriter terminal = new StringWriter();
        try (RenderProgress progress = new RenderProgress(new PrintWriter(terminal), isTerminal)) {
            for (int report = 1; report <= reports; report++) {
                progress.accept((double) report / reports);
            }
        }
        return terminal.toString();
    }
}
