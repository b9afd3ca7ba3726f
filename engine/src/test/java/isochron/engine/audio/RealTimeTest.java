package isochron.engine.audio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

@EnabledOnOs(OS.LINUX)
class RealTimeTest {
    // From sched(7) and proc(5).
    private static final int SCHED_OTHER = 0;
    private static final int SCHED_RR = 2;
    private static final int POLICY_FIELD = 41;

    private final CompletableFuture<Void> end = new CompletableFuture<>();

    @AfterEach
    void endThreads() {
        end.complete(null);
    }

    @Test
    void theSynthsThreadsArePromotedUntilTheyHang() throws Exception {
        assumeTrue(
                new ProcessBuilder("sh", "-c", "chrt --rr 4 true").start().waitFor() == 0,
                "real-time scheduling is not allowed here: it needs chrt, and ulimit -r of 4 or more");
        Path audio = start("isochron-audio-2");
        Path edits = start("isochron-edits");
        RealTime realTime = new RealTime();

        realTime.promote();
        assertThat(policy(audio)).isEqualTo(SCHED_RR);
        assertThat(policy(edits)).isEqualTo(SCHED_OTHER);

        realTime.demoteSynth();
        realTime.promote();
        assertThat(policy(audio)).isEqualTo(SCHED_OTHER);
    }

    /** Gives the thread's folder in /proc. */
    private Path start(String name) {
        CompletableFuture<Path> folder = new CompletableFuture<>();
        Threads.start(name, () -> {
            try {
                folder.complete(Path.of("/proc/thread-self").toRealPath());
            } catch (IOException e) {
                folder.completeExceptionally(e);
            }
            end.join();
        });
        return folder.join();
    }

    private static int policy(Path thread) throws IOException {
        return Integer.parseInt(Files.readString(thread.resolve("stat")).split(" ", -1)[POLICY_FIELD - 1]);
    }
}
