package isochron.engine.audio;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Asks Linux for real-time scheduling for the threads that sound passes through or waits for. An ordinary thread, of whatever
 * priority, can wait longer for a busy core than a small buffer lasts. Java has no call for this, so util-linux's {@code chrt}
 * makes it. Where that is absent, or the user's limits forbid it, nothing changes. One thread at a time.
 */
final class RealTime {
    /** The start of the names of the synth's threads. */
    private static final String SYNTH = "isochron-audio";

    /** Linux keeps 15 letters of a name. */
    private static final List<String> URGENT = List.of(
            SYNTH,
            "isochron-captur",
            // PulseAudio's library carries the sound on a thread of its own, under a lock that a write needs.
            "threaded-ml",
            // HotSpot stops the audio thread until these have done the work of a pause.
            "VM Thread",
            "RuntimeWorker");

    /** Just below PulseAudio's 5: the server must not wait for its client. */
    private static final String PRIORITY = "4";

    private static final Path THREADS = Path.of("/proc/self/task");
    private static final Path CURRENT_THREAD = Path.of("/proc/thread-self");

    /** The names of the threads that have been asked for, by Linux's ids. */
    private final Map<String, String> asked = new HashMap<>();

    /** Promotes the threads that have appeared since the last call. */
    void promote() {
        String[] ids = THREADS.toFile().list();
        if (ids == null) {
            return;
        }
        asked.keySet().retainAll(List.of(ids));
        for (String id : ids) {
            String name = nameOf(id);
            if (URGENT.stream().anyMatch(name::startsWith) && asked.putIfAbsent(id, name) == null) {
                schedule(id, "--rr", PRIORITY);
            }
        }
    }

    /** Promotes only the thread that calls it, where several players share a process. */
    void promoteCurrent() {
        try {
            String id = String.valueOf(Files.readSymbolicLink(CURRENT_THREAD).getFileName());
            asked.put(id, nameOf(id));
            schedule(id, "--rr", PRIORITY);
        } catch (IOException | UnsupportedOperationException notLinux) {
            // The thread keeps the priority that Java gave it.
        }
    }

    /** Makes the synth's present threads ordinary for good, so that one that hangs cannot keep a core to itself. */
    void demoteSynth() {
        asked.forEach((id, name) -> {
            if (name.startsWith(SYNTH) && nameOf(id).equals(name)) {
                schedule(id, "--other", "0");
            }
        });
    }

    private static String nameOf(String id) {
        try {
            return Files.readString(THREADS.resolve(id).resolve("comm"), ISO_8859_1);
        } catch (IOException hasEnded) {
            return "";
        }
    }

    /** The threads that a promoted one starts are ordinary. */
    private static void schedule(String id, String policy, String priority) {
        try {
            new ProcessBuilder("chrt", "--reset-on-fork", policy, "--pid", priority, id)
                    .redirectOutput(Redirect.DISCARD)
                    .redirectError(Redirect.DISCARD)
                    .start()
                    .waitFor();
        } catch (IOException absent) {
            // The thread keeps the priority that Java gave it.
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
