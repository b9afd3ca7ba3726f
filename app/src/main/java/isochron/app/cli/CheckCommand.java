package isochron.app.cli;

import isochron.engine.catalog.Catalog;
import isochron.engine.circuit.Problem;
import isochron.engine.io.BadInputException;
import isochron.engine.io.Place;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code isochron check}. */
@Command(name = "check", description = "Say what is wrong with patches, and where.")
public final class CheckCommand implements Callable<Integer> {
    @Parameters(arity = "1..*", paramLabel = "PATCH", description = CommonOptions.PATCH_HELP)
    private List<String> patches = new ArrayList<>();

    @Mixin
    private CommonOptions common = new CommonOptions();

    @Override
    public Integer call() throws BadInputException {
        Catalog catalog = common.catalog();
        int status = ExitCode.OK;
        for (String patch : patches) {
            List<String> errors = check(patch, catalog);
            errors.forEach(error -> Terminal.printError(error, common.err()));
            status = errors.isEmpty() ? status : Terminal.BAD_INPUT;
        }
        return status;
    }

    private List<String> check(String argument, Catalog catalog) {
        try {
            CheckedPatch patch = CheckedPatch.of(argument, catalog);
            List<String> errors = patch.errors();
            List<String> warnings = new ArrayList<>(patch.warnings());
            if (errors.isEmpty()) {
                warnings.addAll(patch.described(TrialRun.problems(patch.circuit()), Problem.Severity.WARNING));
            }
            warnings.forEach(common::warn);
            if (errors.isEmpty()) {
                common.out().println(Place.of(argument).say(warnings.isEmpty() ? "ok" : "plays, with warnings"));
            }
            return errors;
        } catch (BadInputException unreadable) {
            return List.of(String.valueOf(unreadable.getMessage()));
        }
    }
}
