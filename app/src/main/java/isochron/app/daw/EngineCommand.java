package isochron.app.daw;

import isochron.app.cli.CommonOptions;
import isochron.app.editor.window.HostedWindows;
import isochron.engine.plugin.Plugins;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code isochron daw-engine}, which only the instrument runs. It lasts until its standard input ends. */
@Command(
        name = "daw-engine",
        hidden = true,
        description = "Make the sound of the instrument in a DAW, which starts this itself.")
public final class EngineCommand implements Callable<Integer> {
    private static final long HEARTBEAT_NANOS = TimeUnit.MILLISECONDS.toNanos(500);

    /** Time for the editor's autosave. A DAW that has crashed cannot end an engine whose exit hangs. */
    private static final long EXIT_NANOS = TimeUnit.SECONDS.toNanos(3);

    @Mixin
    private CommonOptions common = new CommonOptions();

    @Parameters(paramLabel = "FOLDER", description = "Where the socket and the shared memory are.")
    private Path folder = Path.of("");

    @Override
    public Integer call() throws IOException {
        Plugins plugins = common.plugins();
        HostedWindows windows = new HostedWindows();
        serve(folder, plugins, common.out(), instance -> instance.serve(windows::open));
        return ExitCode.OK;
    }

    static void serve(Path folder, Plugins plugins, PrintWriter out, Consumer<DawInstance> serveInstance)
            throws IOException {
        // Each instance notices a new catalog by itself.
        plugins.watch(() -> {});
        try (DawEngine unused = new DawEngine(folder, plugins, serveInstance)) {
            DawEngine.start("isochron-daw-heartbeat", () -> beat(out));
            System.in.transferTo(OutputStream.nullOutputStream());
            DawEngine.start("isochron-daw-exit", EngineCommand::haltLater);
        }
        // The instrument removes it too, unless its DAW has crashed.
        var unusedIfNotEmpty = folder.toFile().delete();
    }

    private static void beat(PrintWriter out) {
        while (true) {
            out.println("isochron-engine " + DawEngine.PROTOCOL);
            out.flush();
            LockSupport.parkNanos(HEARTBEAT_NANOS);
        }
    }

    private static void haltLater() {
        LockSupport.parkNanos(EXIT_NANOS);
        Runtime.getRuntime().halt(ExitCode.SOFTWARE);
    }
}
