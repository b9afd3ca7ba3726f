package isochron.app.editor.session;

import static org.assertj.core.api.Assertions.assertThat;

import isochron.app.editor.preferences.Preferences;
import isochron.engine.audio.AudioSettings;
import isochron.engine.audio.Player;
import isochron.engine.io.UserFolders;
import isochron.engine.patch.Patch;
import isochron.engine.plugin.Plugins;
import isochron.testing.Await;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.BooleanSupplier;

/** A session without a window, and a user who does as the test says. The test's thread is the editor's. */
final class SessionFixture implements User, AutoCloseable {
    final List<Message> messages = new ArrayList<>();
    final Deque<Question> questions = new ArrayDeque<>();
    final Queue<Path> picks = new ArrayDeque<>();
    final Session session;
    final Document document;

    private final Queue<Runnable> events = new ConcurrentLinkedQueue<>();

    SessionFixture(Path home, String patchArgument) {
        this(home, patchArgument, AudioSettings.SILENT);
    }

    SessionFixture(Path home, String patchArgument, AudioSettings audio) {
        UserFolders folders = UserFolders.under(home);
        session = new Session(
                folders,
                new Preferences(folders),
                Plugins.load(List.of(folders.plugins())),
                Player.start(audio),
                null,
                this,
                events::add);
        document = session.document();
        session.start(patchArgument);
    }

    SessionFixture(HostedInstance hosted, Path home) {
        UserFolders folders = UserFolders.under(home);
        session = new Session(
                folders, new Preferences(folders), hosted.plugins(), hosted.player(), hosted, this, events::add);
        document = session.document();
        session.start(null);
    }

    Patch patch() {
        return session.editor().patch();
    }

    /** Makes an edit that {@link #volumeOf} finds again, and that is more than a turn of a knob. */
    void turnVolume(double volume) {
        session.editor()
                .edit("Turn", patch -> patch.set("out.volume", volume).update("out", out -> out.withTitle("Turned")));
    }

    static Double volumeOf(Patch patch) {
        return patch.module("out").orElseThrow().inputs().get("volume");
    }

    void answer(String label) {
        assertThat(questions).as("questions").isNotEmpty();
        questions.removeLast().answers().stream()
                .filter(answer -> answer.label().equals(label))
                .findFirst()
                .orElseThrow()
                .action()
                .run();
    }

    /** Runs the editor's events until a condition holds. */
    void until(String what, BooleanSupplier condition) {
        Await.until(what, () -> {
            for (Runnable event = events.poll(); event != null; event = events.poll()) {
                event.run();
            }
            session.poll();
            return condition.getAsBoolean();
        });
    }

    /** Waits for a message with these words, and forgets it and all before it. */
    String awaitMessage(String words) {
        until(
                "the user is told " + words,
                () -> messages.stream().anyMatch(m -> m.text().contains(words)));
        while (!messages.get(0).text().contains(words)) {
            messages.remove(0);
        }
        return messages.remove(0).text();
    }

    @Override
    public void tell(Message message) {
        messages.add(message);
    }

    @Override
    public void ask(Question question) {
        questions.add(question);
    }

    @Override
    public Optional<Path> pickToOpen(FileKind kind, List<String> otherExtensions) {
        return Optional.ofNullable(picks.poll());
    }

    @Override
    public Optional<Path> pickToSave(FileKind kind, Path suggestion) {
        return pickToOpen(kind);
    }

    /** Ends without a question, which leaves unsaved work as a crash would. */
    @Override
    public void close() {
        session.close();
    }
}
