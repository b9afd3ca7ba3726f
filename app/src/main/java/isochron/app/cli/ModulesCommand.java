package isochron.app.cli;

import com.google.gson.GsonBuilder;
import isochron.api.Category;
import isochron.api.ModuleSpec;
import isochron.engine.catalog.Catalog;
import isochron.engine.io.BadInputException;
import isochron.engine.io.SafeText;
import java.io.PrintWriter;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code isochron modules}. */
@Command(name = "modules", description = "List the module types.")
public final class ModulesCommand implements Callable<Integer> {
    @Option(names = "--json", description = "As JSON, with every input, output and setting.")
    private boolean json;

    @Mixin
    private CommonOptions common = new CommonOptions();

    @Override
    public Integer call() throws BadInputException {
        List<Catalog.Entry> entries = common.catalog().entries();
        if (json) {
            String text = new GsonBuilder()
                    .setPrettyPrinting()
                    .disableHtmlEscaping()
                    .create()
                    .toJson(entries.stream().map(ModuleJson::of).toList());
            text.lines().map(SafeText::line).forEach(common.out()::println);
        } else {
            list(entries.stream().map(Catalog.Entry::spec).toList(), common.out());
        }
        return ExitCode.OK;
    }

    private static void list(List<ModuleSpec> specs, PrintWriter out) {
        int width = specs.stream().mapToInt(spec -> spec.type().length()).max().orElse(0);
        for (Category category : Category.values()) {
            List<ModuleSpec> members =
                    specs.stream().filter(spec -> spec.category() == category).toList();
            if (!members.isEmpty()) {
                out.println(category.label());
            }
            for (ModuleSpec spec : members) {
                String gap = " ".repeat(width + 2 - spec.type().length());
                out.println(SafeText.line(
                        "  " + spec.type() + gap + (spec.summary().isEmpty() ? spec.name() : spec.summary())));
            }
        }
    }
}
