package isochron.app.editor.session;

import isochron.engine.audio.AudioStatus;
import java.util.List;

/** Tells the user what changes about the sound: a device that goes or returns, an instrument, a module that hangs. */
final class AudioNotices {
    private final User user;
    private List<String> problems = List.of();
    private List<String> instruments = List.of();
    private boolean wasCutOff;

    AudioNotices(User user) {
        this.user = user;
    }

    void see(AudioStatus status) {
        status.problems().stream()
                .filter(problem -> !problems.contains(problem))
                .forEach(problem -> user.tell(Message.warning(problem)));
        status.midiInputs().stream()
                .filter(input -> !instruments.contains(input))
                .forEach(input -> user.tell(Message.news("Listening to the MIDI input " + input + ".")));
        if (wasCutOff && status.isSounding()) {
            user.tell(Message.news("The sound is back, on " + status.output() + "."));
        }
        problems = status.problems();
        instruments = status.midiInputs();
        wasCutOff = !status.isSounding() && (wasCutOff || !problems.isEmpty());
    }
}
