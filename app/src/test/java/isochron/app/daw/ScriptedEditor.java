package isochron.app.daw;

import isochron.engine.circuit.Circuit;
import isochron.engine.file.PatchFile;
import isochron.engine.patch.Patch;
import isochron.engine.plugin.Plugins;
import isochron.testing.Await;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;

/** An engine whose latest instance is edited as the editor would, to each patch that appears beside the engine's folder. */
final class ScriptedEditor {
    static final String FILE = "edit.isochron";

    private ScriptedEditor() {}

    public static void main(String[] arguments) throws IOException {
        Path folder = Path.of(arguments[1]);
        AtomicReference<DawInstance> latest = new AtomicReference<>();
        DawEngine.start("editor", () -> {
            while (true) {
                Await.until("there is an edit", () -> Files.exists(folder.resolveSibling(FILE)));
                edit(latest.get(), folder.resolveSibling(FILE));
            }
        });
        PrintWriter out = new PrintWriter(System.out, true, StandardCharsets.UTF_8);
        EngineCommand.serve(folder, Plugins.load(List.of()), out, instance -> {
            latest.set(instance);
            instance.serve(unused -> {});
        });
        System.exit(0);
    }

    private static void edit(DawInstance instance, Path file) {
        try {
            Patch patch = PatchFile.read(file).patch();
            var unused = instance.takeControllerMoves();
            instance.player()
                    .load(Circuit.of(patch, instance.plugins().catalog()))
                    .join();
            instance.edited(patch);
            Files.delete(file);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
