package isochron.app.cli;

import isochron.engine.io.SafeText;
import isochron.engine.schedule.PatchTooLargeException;
import java.io.Console;
import java.io.IOException;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletionException;
import picocli.CommandLine;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** Runs a command so that whatever goes wrong ends in a message and an exit status, and not in a stack trace. */
public final class Terminal {
    static final int BAD_INPUT = 1;

    private Terminal() {}

    /** A writer in the terminal's encoding, or in UTF-8 for a file or a pipe. */
    @SuppressWarnings("SystemConsoleNull") // Where Java always has a console, its encoding serves as well.
    public static PrintWriter writer(PrintStream stream) {
        Console console = System.console();
        return new PrintWriter(stream, true, console == null ? StandardCharsets.UTF_8 : console.charset());
    }

    /** Parses the arguments, runs the command that they name, and returns its exit status. */
    public static int execute(CommandLine command, PrintWriter out, PrintWriter err, String... args) {
        command.setOut(out)
                .setErr(err)
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setOverwrittenOptionsAllowed(true)
                .registerConverter(int.class, Converters::whole)
                .registerConverter(Integer.class, Converters::whole)
                .registerConverter(double.class, Converters::decimal)
                .registerConverter(Double.class, Converters::decimal)
                .setExecutionStrategy(parsed -> {
                    parsed.asCommandLineList().forEach(level -> warnOfRepeats(level.getParseResult(), err));
                    return new CommandLine.RunLast().execute(parsed);
                })
                .setParameterExceptionHandler((misuse, arguments) -> explain(misuse, err))
                .setExecutionExceptionHandler((failure, failed, parsed) -> explain(failure, err));
        try {
            return command.execute(args);
        } catch (OutOfMemoryError | LinkageError | StackOverflowError failure) {
            return explain(failure, err);
        } finally {
            out.flush();
            err.flush();
        }
    }

    /** The last value wins, as scripts that append to a list of defaults expect. */
    private static void warnOfRepeats(ParseResult parsed, PrintWriter err) {
        for (OptionSpec option : parsed.matchedOptionsSet()) {
            Map<String, String> values = new HashMap<>();
            for (String value : option.originalStringValues()) {
                boolean isAssignment = option.paramLabel().endsWith("=VALUE");
                String target =
                        isAssignment ? value.replaceFirst("(?s)=.*", "").strip() : option.isMultiValue() ? value : "";
                String earlier = values.put(target, value);
                if (earlier != null && !earlier.equals(value)) {
                    String name = option.longestName();
                    printWarning(name + " " + earlier + " is ignored, as " + name + " " + value + " follows it", err);
                }
            }
        }
    }

    private static int explain(ParameterException misuse, PrintWriter err) {
        printError(String.valueOf(misuse.getMessage()), err);
        UnmatchedArgumentException.printSuggestions(misuse, err);
        err.println("See \"" + misuse.getCommandLine().getCommandSpec().qualifiedName() + " --help\".");
        return ExitCode.USAGE;
    }

    private static int explain(Throwable failure, PrintWriter err) {
        Throwable cause = failure.getCause();
        if (cause != null && (failure instanceof UncheckedIOException || failure instanceof CompletionException)) {
            return explain(cause, err);
        }
        if (failure instanceof RefusedPatchException refused) {
            refused.errors().forEach(error -> printError(error, err));
        } else if (failure instanceof IOException
                || failure instanceof PatchTooLargeException
                || failure instanceof CancellationException) {
            printError(String.valueOf(failure.getMessage()), err);
        } else if (failure instanceof OutOfMemoryError) {
            printError(
                    "there is not enough memory (the limit is "
                            + (Runtime.getRuntime().maxMemory() >> 20) + " MB)",
                    err);
        } else {
            StackTraceElement[] trace = failure.getStackTrace();
            printError("a fault in Isochron itself: " + failure + (trace.length > 0 ? " in " + trace[0] : ""), err);
        }
        return BAD_INPUT;
    }

    static void printError(String message, PrintWriter to) {
        to.println("error: " + SafeText.line(message));
    }

    static void printWarning(String message, PrintWriter to) {
        to.println("warning: " + SafeText.line(message));
    }
}
