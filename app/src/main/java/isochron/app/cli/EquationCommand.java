package isochron.app.cli;

import isochron.api.SettingException;
import isochron.api.Status;
import isochron.api.TextLanguage;
import isochron.api.TextLanguage.Proposal;
import isochron.app.voice.TextModule;
import isochron.app.voice.TextVoice;
import isochron.engine.catalog.Catalog;
import isochron.engine.file.PatchFile;
import isochron.engine.io.BadInputException;
import isochron.engine.io.FileType;
import isochron.engine.io.InputFiles;
import isochron.engine.io.OutputGuard;
import isochron.engine.io.Place;
import isochron.engine.io.SafeText;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code isochron equation}. All that it prints is a text in the plain language, with the rest as comments. */
@Command(name = "equation", description = "Show how an equation is read and what it does, and make a voice of it.")
public final class EquationCommand implements Callable<Integer> {
    private static final int MAX_MEGABYTES = 1;

    @Parameters(
            paramLabel = "FILE",
            description = "An equation as a paper, LaTeX, a program or an XPPAUT file has it; - is standard input.")
    private Path file = Path.of("");

    @Option(
            names = {"-o", "--output"},
            paramLabel = "PATCH",
            converter = OutputPath.class,
            description = "Write a patch that plays it from the keys.")
    private @Nullable Path output;

    @Option(
            names = "--find-sound",
            description = "If it does not sound, take the knobs and the start at which it does.")
    private boolean takesFoundSound;

    @Mixin
    private CommonOptions common = new CommonOptions();

    @Override
    public Integer call() throws IOException {
        if (output != null) {
            common.checkOutput(output, List.of(FileType.PATCH));
        }
        String text = InputFiles.text(file, MAX_MEGABYTES);
        TextVoice voice = read(text, common.catalog());
        TextLanguage language = voice.module().language();
        Proposal given = voice.proposal();
        Optional<Proposal> found =
                given.status().isProblem() ? language.findSound(given.settings(), given.knobs()) : Optional.empty();
        if (takesFoundSound && found.isPresent()) {
            voice = new TextVoice(voice.module(), found.get());
        }
        PrintWriter report = output != null && CommonOptions.isStandardOutput(output) ? common.err() : common.out();
        language.interpret(voice.text()).plain().lines().forEach(line -> report.println(SafeText.line(line)));
        // Find a sound may write the values that a remark says are missing, so the remarks are those of the file.
        language.interpret(text)
                .remarks()
                .forEach(remark -> comment("Line " + remark.line() + ": " + remark.text(), report));
        Status status = voice.proposal().status();
        comment(status.text(), report);
        if (status.isProblem()) {
            common.warn(
                    Place.of(file.toString())
                            .say(
                                    found.map(sound -> "it does not sound by itself. "
                                                    + sound.status().text() + " --find-sound takes that.")
                                            .orElse(
                                                    "it does not sound by itself, and no knobs or start were found at which it does.")));
        }
        if (output != null) {
            PatchFile.write(voice.patch(name()), output);
            common.report(output, "a voice that plays from the keys");
        }
        return ExitCode.OK;
    }

    private TextVoice read(String text, Catalog catalog) throws BadInputException {
        try {
            return TextModule.forFile(catalog, file.toString())
                    .map(module -> TextVoice.of(module, text))
                    .orElseGet(() -> TextVoice.of(catalog, text));
        } catch (SettingException refusal) {
            throw new BadInputException(new Place(file.toString(), refusal.line(), refusal.column()), refusal.reason());
        }
    }

    private String name() {
        return OutputGuard.isStandard(file)
                ? "Equation"
                : String.valueOf(file.getFileName()).replaceFirst("(?<=.)\\.\\w+$", "");
    }

    private static void comment(String text, PrintWriter report) {
        report.println("# " + SafeText.line(text));
    }
}
