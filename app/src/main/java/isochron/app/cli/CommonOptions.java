package isochron.app.cli;

import isochron.app.library.Library;
import isochron.engine.catalog.Catalog;
import isochron.engine.circuit.Circuit;
import isochron.engine.circuit.Spelling;
import isochron.engine.io.BadInputException;
import isochron.engine.io.FileType;
import isochron.engine.io.OutputGuard;
import isochron.engine.io.Place;
import isochron.engine.io.SafeText;
import isochron.engine.plugin.Plugins;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/**
 * The mixin that every command has: {@code --help}, {@code --plugins}, and the way to the catalog, a patch and the
 * terminal. A command reports bad input by throwing an {@link IOException}, and bad usage by throwing {@link #misuse}.
 */
public final class CommonOptions {
    /** The description of a PATCH parameter. */
    public static final String PATCH_HELP = "A patch file, or the name of a library patch such as fm-bell.";

    private static final String PLUGINS = "--plugins";
    private static final Path STANDARD_OUTPUT = Path.of("/dev/stdout");

    @Option(names = PLUGINS, paramLabel = "DIR", description = "One more folder of plugin jars.")
    List<Path> pluginFolders = new ArrayList<>();

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Print this help.")
    boolean help;

    @Spec(Spec.Target.MIXEE)
    private @Nullable CommandSpec command;

    private @Nullable Plugins plugins;
    private boolean hasFileOnStandardOutput;

    /** For results. */
    public PrintWriter out() {
        return command().commandLine().getOut();
    }

    /** For errors, warnings and progress. */
    public PrintWriter err() {
        return command().commandLine().getErr();
    }

    public void warn(String message) {
        Terminal.printWarning(message, err());
    }

    /** The exception that ends a command with the exit status for bad usage. */
    public ParameterException misuse(String message) {
        return new ParameterException(command().commandLine(), message);
    }

    /** Ends the command as bad usage unless an option's value is within a range. */
    public void requireWithin(String option, double value, double min, double max) {
        if (!(value >= min && value <= max)) {
            throw misuse(option + " must be from " + SafeText.number(min) + " to " + SafeText.number(max) + ", not "
                    + SafeText.number(value));
        }
    }

    /** Ends the command as bad usage if a word is one slip away from the name of one of its subcommands. */
    public void refuseMisspeltCommand(String word) {
        Spelling.nearest(word, command().subcommands().keySet())
                .filter(name -> Math.abs(name.length() - word.length()) <= 1)
                .filter(name ->
                        word.chars().filter(letter -> name.indexOf(letter) < 0).count() <= 1)
                .ifPresent(name -> {
                    throw misuse("there is no command or patch " + SafeText.quoted(word) + ". Did you mean \"" + name
                            + "\"?");
                });
    }

    /** The folders given with {@code --plugins}, before or after the command's name. */
    public List<Path> pluginFolders() throws BadInputException {
        List<Path> folders = new ArrayList<>();
        for (CommandSpec level = command(); level != null; level = level.parent()) {
            OptionSpec option = level.findOption(PLUGINS);
            if (option != null) {
                folders.addAll(0, option.<List<Path>>getValue());
            }
        }
        for (Path folder : folders) {
            if (!Files.isDirectory(folder)) {
                throw new BadInputException(folder, PLUGINS + " needs a folder, and there is none of this name");
            }
        }
        return folders;
    }

    /** The installed plugins and those of {@code --plugins}. The first call loads them, and warns of their problems. */
    public Plugins plugins() throws BadInputException {
        if (plugins == null) {
            plugins = Plugins.installedAnd(pluginFolders());
            plugins.problems().forEach(this::warn);
        }
        return plugins;
    }

    /** The built-in module types and those of the plugins. */
    public Catalog catalog() throws BadInputException {
        return plugins().catalog();
    }

    /**
     * Reads the patch that a PATCH argument names, and prints its warnings.
     *
     * @throws IOException if it cannot be read, or has errors
     */
    public Circuit open(String argument) throws IOException {
        CheckedPatch patch = CheckedPatch.of(argument, catalog());
        patch.warnings().forEach(this::warn);
        List<String> errors = patch.errors();
        if (!errors.isEmpty()) {
            throw new RefusedPatchException(errors);
        }
        return patch.circuit();
    }

    /**
     * Every command calls this for each file that it will write, before its work. The file must pass {@link OutputGuard},
     * and no other argument of the command, input or output, may name it.
     *
     * @param output the value of an option whose converter is {@link OutputPath}
     * @return the type to write, of those given
     */
    public FileType checkOutput(Path output, List<FileType> types) throws IOException {
        if (OutputGuard.isStandard(output) && !types.contains(FileType.PATCH) && RenderProgress.isTerminal()) {
            throw misuse("- is standard output, which is a terminal: send it to a file or a pipe");
        }
        hasFileOnStandardOutput |= isStandardOutput(output);
        if (!OutputGuard.isStream(output)) {
            int mentions = 0;
            for (Path file : namedFiles()) {
                if (OutputGuard.isSameFile(file, output) && ++mentions > 1) {
                    throw misuse("writing " + output + " would replace a file that this command also reads or writes");
                }
            }
        }
        return OutputGuard.check(output, types);
    }

    /** Prints a line about a file that was written: among the results, unless a file goes to standard output. */
    public void report(Path output, String summary) {
        (hasFileOnStandardOutput ? err() : out())
                .println(Place.of(output.toString()).say(summary));
    }

    static boolean isStandardOutput(Path file) throws IOException {
        // Where both are /dev/null they are one file, but a script that sends both there wants to hear nothing.
        return OutputGuard.isStandard(file)
                || (!file.endsWith("null") && OutputGuard.isSameFile(file, STANDARD_OUTPUT));
    }

    private List<Path> namedFiles() {
        List<Path> files = new ArrayList<>();
        for (ArgSpec argument : command().args()) {
            Object value = argument.getValue();
            if (value instanceof Path file) {
                files.add(file);
            } else if (argument.isPositional() && value instanceof String name) {
                Library.file(name).ifPresent(files::add);
            }
        }
        return files;
    }

    private CommandSpec command() {
        return Objects.requireNonNull(command, "picocli sets it");
    }
}
