package isochron.app.jvm;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import isochron.app.Main;
import isochron.app.library.Library;
import isochron.engine.audio.AudioSettings;
import isochron.engine.audio.Player;
import isochron.testing.Await;
import isochron.testing.ChildJvm;
import java.lang.management.ManagementFactory;
import java.util.List;
import org.junit.jupiter.api.Test;

class VectorSupportTest {
    @Test
    void playSaysThatTheModuleIsMissing() throws Exception {
        // Without the launcher's --add-exports, the module cannot be loaded.
        List<String> command =
                ChildJvm.command(List.of(), Main.class, "play", "fm-bell", "--device=none", "--seconds=0.1");

        ChildJvm.Exit exit = ChildJvm.run(new ProcessBuilder(command));

        assertThat(exit.status()).isZero();
        assertThat(exit.output()).contains("Vector code is not in use", "jdk.incubator.vector cannot be loaded");
    }

    @Test
    void vectorCodeThatNeverComesUpIsReported() throws Exception {
        List<String> options = List.of("--add-modules=jdk.incubator.vector", "-XX:TieredStopAtLevel=4");

        ChildJvm.Exit exit = ChildJvm.run(new ProcessBuilder(ChildJvm.command(options, NeverReady.class)));

        assertThat(exit.output()).contains("at first: none", "Vector code is not in use", "has not optimized");
    }

    /** Vector code is taken up once it is seen to allocate nothing, which cannot be seen here. */
    static final class NeverReady {
        public static void main(String[] args) throws Exception {
            ((ThreadMXBean) ManagementFactory.getThreadMXBean()).setThreadAllocatedMemoryEnabled(false);
            System.out.println("at first: " + VectorSupport.problem().orElse("none"));
            try (Player player = Player.start(AudioSettings.SILENT)) {
                player.open(Library.read("welcome").patch()).join();
                Await.until(
                        "the failure is known", () -> VectorSupport.problem().isPresent());
                System.out.println(VectorSupport.problem().orElseThrow());
            }
        }
    }
}
