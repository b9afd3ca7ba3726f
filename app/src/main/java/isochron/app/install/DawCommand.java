package isochron.app.install;

import isochron.app.cli.CommonOptions;
import isochron.engine.io.SafeText;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code isochron daw}. */
@Command(name = "daw", description = "Install the LV2, VST3 and CLAP instrument.")
public final class DawCommand {
    @Mixin
    private CommonOptions common = new CommonOptions();

    @Command(name = "install", description = "Copy the instrument to ~/.lv2, ~/.vst3 and ~/.clap.")
    void install(
            @Option(
                            names = "--to",
                            paramLabel = "DIR",
                            description = "Use lv2/, vst3/ and clap/ in this folder instead.")
                    @Nullable
                    Path folder,
            @Mixin CommonOptions own)
            throws IOException {
        if (folder != null && folder.toString().isEmpty()) {
            throw own.misuse("--to needs the name of a folder");
        }
        InstrumentFiles files = InstrumentFiles.ofThisProgram();
        // Hosts go by HOME, which Java's user.home does not follow.
        Path home = Path.of(Objects.requireNonNullElse(System.getenv("HOME"), System.getProperty("user.home")));
        for (String format : InstrumentFiles.FORMATS) {
            Path installed =
                    files.install(format, folder != null ? folder.resolve(format) : home.resolve("." + format));
            common.out().println(SafeText.line("Installed " + installed));
        }
        common.out()
                .println(SafeText.line(
                        "The instrument runs " + files.launcher() + ", so install it again if that moves."));
        common.out().println("Now have your DAW scan for plugins.");
    }
}
