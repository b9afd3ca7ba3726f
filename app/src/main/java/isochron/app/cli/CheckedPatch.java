package isochron.app.cli;

import isochron.app.library.Library;
import isochron.engine.catalog.Catalog;
import isochron.engine.circuit.Circuit;
import isochron.engine.circuit.Problem;
import isochron.engine.file.PatchDocument;
import isochron.engine.io.BadInputException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** The patch that an argument names, with its errors and warnings in the order of the file, ready to be shown. */
record CheckedPatch(PatchDocument document, Circuit circuit) {
    /** More than a screenful helps nobody, and a damaged file can have a hundred thousand. */
    private static final int MAX_SHOWN = 50;

    static CheckedPatch of(String argument, Catalog catalog) throws BadInputException {
        PatchDocument document = Library.find(argument).resolved(catalog);
        return new CheckedPatch(document, Circuit.of(document.patch(), catalog));
    }

    List<String> errors() {
        return described(circuit.problems(), Problem.Severity.ERROR);
    }

    List<String> warnings() {
        List<String> warnings = new ArrayList<>(document.warnings());
        warnings.addAll(described(circuit.problems(), Problem.Severity.WARNING));
        return warnings;
    }

    /** Those of one severity among some problems of this patch. */
    List<String> described(List<Problem> all, Problem.Severity severity) {
        record Placed(int line, Problem problem) {}
        List<Placed> problems = all.stream()
                .filter(problem -> problem.severity() == severity)
                .map(problem -> new Placed(document.places().of(problem.place()).line(), problem))
                .sorted(Comparator.comparingInt(Placed::line))
                .toList();
        List<String> lines = new ArrayList<>();
        problems.stream().limit(MAX_SHOWN).forEach(placed -> lines.add(document.describe(placed.problem())));
        if (problems.size() > MAX_SHOWN) {
            lines.add(document.places().file().say("and " + (problems.size() - MAX_SHOWN) + " more"));
        }
        return lines;
    }
}
