package isochron.app;

import isochron.app.cli.CommonOptions;
import isochron.app.editor.window.EditorApp;
import isochron.app.jvm.VectorSupport;
import isochron.app.library.Library;
import isochron.engine.file.PatchFile;
import java.io.IOException;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "isochron",
        description = {
            "A modular synthesizer in which a differential equation is an oscillator that plays in tune.",
            "Without a command, it opens the editor."
        },
        versionProvider = EditorCommand.Version.class,
        footer = "%nExit status: 0 done, 1 bad input, 2 bad usage.")
final class EditorCommand implements Callable<Integer> {
    private static final String SET_IN_THE_NATIVE_IMAGE = "isochron.native";

    @Mixin
    private CommonOptions common = new CommonOptions();

    @Option(
            names = {"-V", "--version"},
            versionHelp = true,
            description = "Print the version.")
    boolean version;

    @Parameters(arity = "0..1", paramLabel = "PATCH", description = CommonOptions.PATCH_HELP)
    private @Nullable String patch;

    @Override
    public Integer call() throws IOException {
        // Whoever typed the name is answered on the terminal. A double click has none, so there the window answers.
        if (patch != null && System.getProperty(SET_IN_THE_NATIVE_IMAGE) == null) {
            if (Library.file(patch).isEmpty()) {
                common.refuseMisspeltCommand(patch);
            }
            Library.find(patch);
        }
        EditorApp.open(common.plugins(), patch);
        return ExitCode.OK;
    }

    static final class Version implements IVersionProvider {
        @Override
        public String[] getVersion() {
            String version = Main.class.getPackage().getImplementationVersion();
            return new String[] {
                "Isochron " + Objects.requireNonNullElse(version, "(not packaged)"),
                "Patch format " + PatchFile.FORMAT + ", Java " + Runtime.version()
                        + (VectorSupport.problem().isEmpty() ? ", vector" : ", scalar") + " integrators"
            };
        }
    }
}
