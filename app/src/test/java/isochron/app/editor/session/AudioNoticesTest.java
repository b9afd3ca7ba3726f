package isochron.app.editor.session;

import static org.assertj.core.api.Assertions.assertThat;

import isochron.engine.audio.AudioStatus;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AudioNoticesTest {
    @Test
    void anInstrumentGoingAndReturningIsSaidOnceEachTime(@TempDir Path home) {
        AudioStatus plugged = status(List.of("Keys"), List.of());
        AudioStatus unplugged = status(List.of(), List.of("Keys was unplugged."));
        try (SessionFixture user = new SessionFixture(home, "fm-bell")) {
            AudioNotices watch = new AudioNotices(user);
            watch.see(plugged);
            user.messages.clear();

            List.of(plugged, unplugged, unplugged, plugged, plugged, unplugged).forEach(watch::see);

            assertThat(user.messages)
                    .containsExactly(
                            Message.warning("Keys was unplugged."),
                            Message.news("Listening to the MIDI input Keys."),
                            Message.warning("Keys was unplugged."));
        }
    }

    private static AudioStatus status(List<String> midiInputs, List<String> problems) {
        return new AudioStatus("Speakers", "", 48_000, 1024, 0.02, midiInputs, problems);
    }
}
