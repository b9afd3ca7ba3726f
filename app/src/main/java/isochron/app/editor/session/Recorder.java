package isochron.app.editor.session;

import isochron.engine.audio.Player;
import isochron.engine.audio.Recording;
import isochron.engine.io.FileFaults;
import isochron.engine.io.SafeText;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Records at once, into a folder of its own, and asks for a name afterwards. A take that is given none stays there. */
public final class Recorder {
    private static final String WAV = ".wav";
    private static final DateTimeFormatter WHEN = DateTimeFormatter.ofPattern("yyyy-MM-dd HH.mm.ss", Locale.ROOT);

    private final Path folder;
    private final Document document;
    private final Player player;
    private final User user;
    private @Nullable Recording recording;

    Recorder(Path folder, Document document, Player player, User user) {
        this.folder = folder;
        this.document = document;
        this.player = player;
        this.user = user;
    }

    public Optional<Recording> recording() {
        return Optional.ofNullable(recording);
    }

    public void toggle() {
        if (recording == null) {
            start();
        } else {
            stop().ifPresent(this::name);
        }
    }

    /** Notices a recording that has stopped by itself. */
    void poll() {
        if (recording != null && recording.failure().isPresent()) {
            close();
        }
    }

    void close() {
        stop().ifPresent(take -> tell(take, take.file()));
    }

    private void start() {
        String name = SafeText.fileName(document.name()) + " " + WHEN.format(LocalDateTime.now(ZoneId.systemDefault()));
        Path file = folder.resolve(name + WAV);
        for (int count = 2; Files.exists(file); count++) {
            file = folder.resolve(name + " " + count + WAV);
        }
        try {
            createFolder();
            recording = player.record(file);
        } catch (IOException failure) {
            user.tell(Message.failure("Nothing is being recorded.", failure));
        }
    }

    private void createFolder() throws IOException {
        try {
            Files.createDirectories(folder);
        } catch (IOException failure) {
            throw FileFaults.writing(folder, failure);
        }
    }

    /** The take, if there was one and it is whole. */
    private Optional<Recording> stop() {
        Recording ended = recording;
        recording = null;
        try {
            if (ended != null) {
                ended.close();
            }
            return Optional.ofNullable(ended);
        } catch (IOException failure) {
            user.tell(Message.failure("The recording has ended early.", failure));
            return Optional.empty();
        }
    }

    private void name(Recording take) {
        SaveTarget.pick(user, FileKind.WAV, take.file(), target -> move(take, target));
        if (Files.exists(take.file())) {
            tell(take, take.file());
        }
    }

    private void move(Recording take, Path target) {
        try {
            if (!String.valueOf(target.getFileName()).toLowerCase(Locale.ROOT).endsWith(WAV)) {
                user.tell(Message.warning(
                        "A recording is a WAV file, so it was not named " + target.getFileName() + "."));
            } else if (!target.equals(take.file())) {
                Files.move(take.file(), target, StandardCopyOption.REPLACE_EXISTING);
                tell(take, target);
            }
        } catch (IOException failure) {
            user.tell(Message.failure(
                    "The recording is still " + take.file() + ".", FileFaults.writing(target, failure)));
        }
    }

    private void tell(Recording take, Path file) {
        user.tell(Message.news("Recorded " + Transport.clock(take.seconds()) + " to " + file + "."));
    }
}
