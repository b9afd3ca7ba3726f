package isochron.app.reference;

import isochron.api.ModuleSpec;
import isochron.app.cli.CommonOptions;
import isochron.engine.catalog.Catalog;
import isochron.engine.io.AtomicFile;
import isochron.engine.io.BadInputException;
import isochron.engine.io.FileFaults;
import isochron.engine.io.InputFiles;
import isochron.engine.io.Place;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code isochron reference}. */
@Command(
        name = "reference",
        description = "Write the modules' reference pages, in Markdown.",
        sortOptions = false,
        footer = {"", "It covers the built-in modules, and with --plugins the plugins too."})
public final class ReferenceCommand implements Callable<Integer> {
    private static final int LARGEST_PAGE_MEGABYTES = 16;

    @Parameters(paramLabel = "DIR", description = "The folder to write to.")
    private Path folder = Path.of("");

    @Option(names = "--text-only", description = "Leave the pictures as they are.")
    private boolean isTextOnly;

    @Mixin
    private CommonOptions common = new CommonOptions();

    @Override
    public Integer call() throws IOException {
        Catalog catalog = common.pluginFolders().isEmpty() ? Catalog.builtIn() : common.catalog();
        Reference reference = new Reference(catalog);
        Map<String, String> pages = reference.pages();
        List<ModuleSpec> pictured = isTextOnly ? List.of() : reference.pictured();
        for (String page : pages.keySet()) {
            refuseToReplaceOtherWriting(folder.resolve(page));
        }
        try {
            Files.createDirectories(pictured.isEmpty() ? folder : folder.resolve(Reference.PICTURES));
        } catch (IOException failure) {
            throw FileFaults.writing(folder, failure);
        }
        for (Map.Entry<String, String> page : pages.entrySet()) {
            AtomicFile.write(folder.resolve(page.getKey()), page.getValue());
        }
        for (ModuleSpec spec : pictured) {
            ModulePicture.write(spec, catalog, folder.resolve(Reference.pictureFile(spec)));
        }
        common.out()
                .println(Place.of(folder.toString()).say(pages.size() + " pages, " + pictured.size() + " pictures"));
        return ExitCode.OK;
    }

    /** The index is called README.md, and most folders have one of their own. */
    private static void refuseToReplaceOtherWriting(Path page) throws IOException {
        if (Files.exists(page) && !InputFiles.text(page, LARGEST_PAGE_MEGABYTES).startsWith(Reference.NOTICE)) {
            throw new BadInputException(
                    page, "this command did not write it, and will not replace it; choose another folder");
        }
    }
}
